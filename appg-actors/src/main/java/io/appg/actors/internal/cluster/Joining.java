package io.appg.actors.internal.cluster;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.Address;
import org.apache.pekko.cluster.Cluster;

/** Gets this member into the cluster, and notices when it is no longer in the one that it was told to join. */
final class Joining {
    private final Site site;
    private final CompletableFuture<Boolean> outside;
    private final Cluster cluster;
    private boolean announced;

    Joining(Cluster cluster, Site site, CompletableFuture<Boolean> outside) {
        this.cluster = cluster;
        this.site = site;
        this.outside = outside;
        Address self = cluster.selfAddress();
        List<Address> seeds = site.settings().join().stream()
                .map(seed -> new Address(self.protocol(), self.system(), seed.host(), seed.port()))
                .toList();
        site.roster().refresh();
        if (site.roster().isInside() || !cluster.settings().SeedNodes().isEmpty()) {
            return;
        }
        if (seeds.isEmpty() || seeds.equals(List.of(self))) {
            cluster.join(self);
        } else {
            cluster.joinSeedNodes(seeds);
            site.say("Listening on " + site.roster().selfName() + ", and waiting for "
                    + Words.list(site.settings().join()) + ".");
        }
    }

    /** Takes the next step. A member that is not {@code idle} finishes its runs before it looks for a lost founder. */
    void advance(boolean idle) {
        if (site.roster().isUp()) {
            site.shards().claim(site.roster().oldest());
        }
        if (!announced && site.shards().isLive()) {
            announced = true;
            site.say("In the cluster as " + site.roster().selfName() + ".");
        }
        // The next founder at that address starts a new cluster, which knows nothing of this one.
        List<Endpoint> seeds = site.settings().join();
        boolean orphaned =
                site.roster().isInside() && !seeds.isEmpty() && seeds.stream().noneMatch(site.roster()::has);
        if (idle && (cluster.isTerminated() || orphaned)) {
            outside.complete(true);
        }
    }
}
