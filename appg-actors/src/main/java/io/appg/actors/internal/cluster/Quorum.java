package io.appg.actors.internal.cluster;

import io.appg.actors.ClusterException;
import io.appg.internal.Text;
import java.time.Duration;
import java.util.List;

/** The wait for enough members, in the user's sight and with an end. */
final class Quorum {
    private final Site site;
    private final Duration since;
    private String said = "";
    private boolean met;

    Quorum(Site site) {
        this.site = site;
        this.since = site.roster().now();
    }

    /** Stays true once it was. Throws when the time is up. */
    boolean isMet() {
        List<Colleague> ready = site.roster().ready();
        int wanted = site.settings().members();
        met |= ready.size() >= wanted
                && site.roster().colleague(site.roster().self()).isPresent();
        if (met) {
            return true;
        }
        if (site.roster().hasPassed(site.settings().joinTimeout(), since)) {
            throw new ClusterException(whoIsMissing(ready, wanted));
        }
        String standing = Text.format(
                "Waiting for members: %d of %d%s.",
                ready.size(), wanted, ready.isEmpty() ? "" : " (" + Words.list(ready) + ")");
        if (!standing.equals(said) && !ready.isEmpty()) {
            said = standing;
            site.say(standing);
        }
        return false;
    }

    private String whoIsMissing(List<Colleague> ready, int wanted) {
        String waited = "Gave up after " + Words.time(site.settings().joinTimeout());
        List<Endpoint> join = site.settings().join();
        if (!site.roster().isInside()) {
            return waited + ": no member at " + Words.list(join)
                    + " let this one join. Start it, and check that both spell its address alike and trust each other's certificates.";
        }
        List<String> silent = site.roster().unready();
        List<Endpoint> absent =
                join.stream().filter(one -> !site.roster().has(one)).toList();
        return Text.format("%s with %d of %d members (%s).", waited, ready.size(), wanted, Words.list(ready))
                + (silent.isEmpty() ? "" : " Joined but not ready, or of another release: " + Words.list(silent) + ".")
                + (absent.isEmpty() ? "" : " Never joined: " + Words.list(absent) + ".")
                + Text.format(
                        " Start the missing %d with %s as the member to join, or wait for fewer.",
                        Math.max(1, wanted - ready.size()),
                        join.isEmpty() ? site.roster().selfName() : Words.list(join));
    }
}
