package io.appg.actors.internal.cluster;

import io.appg.actors.internal.wire.Packet;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;

/** One request to each of some members, repeated until that member has answered. */
final class Round {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final Site site;
    private final Set<Colleague> silent;
    private final Function<Colleague, Packet> request;
    private Duration askedAt;

    Round(Site site, Collection<Colleague> members, Function<Colleague, Packet> request) {
        this.site = site;
        this.silent = new LinkedHashSet<>(members);
        this.request = request;
        this.askedAt = site.roster().now().minus(PATIENCE);
    }

    void answeredBy(Colleague member) {
        silent.remove(member);
    }

    /** Asks where that is due, and returns whether all have answered. */
    boolean advance() {
        if (site.roster().hasPassed(PATIENCE, askedAt)) {
            askedAt = site.roster().now();
            silent.forEach(member -> site.exchange().send(member.id(), request.apply(member)));
        }
        return silent.isEmpty();
    }
}
