package io.appg.actors.internal.cluster;

import io.appg.actors.Peer;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Waits for the members and lists them. */
final class Muster implements Errand {
    private final Site site;
    private final Quorum quorum;
    private final CompletableFuture<List<Peer>> members;

    Muster(Site site, CompletableFuture<List<Peer>> members) {
        this.site = site;
        this.quorum = new Quorum(site);
        this.members = members;
    }

    @Override
    public long run() {
        return 0;
    }

    @Override
    public CompletableFuture<?> outcome() {
        return members;
    }

    @Override
    public void advance() {
        if (quorum.isMet()) {
            members.complete(List.copyOf(site.roster().ready()));
        }
    }
}
