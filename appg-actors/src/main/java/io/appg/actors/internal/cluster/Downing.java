package io.appg.actors.internal.cluster;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.Member;

/**
 * Removes members that stay unreachable. Each side of a partition keeps itself: a run lives with its submitter alone, so
 * two sides cannot disagree about one, and even the last survivor goes on. An application's own downing provider takes
 * this one's place.
 */
final class Downing {
    private static final Duration PROBE_PATIENCE = Duration.ofSeconds(2);

    private final Cluster cluster;
    private final Site site;
    private final boolean inCharge;
    private final Map<Long, Duration> unreachableSince = new HashMap<>();

    Downing(Cluster cluster, Site site) {
        this.cluster = cluster;
        this.site = site;
        this.inCharge = cluster.settings()
                .config()
                .getString("pekko.cluster.downing-provider-class")
                .isEmpty();
    }

    void advance() {
        Roster roster = site.roster();
        List<Member> unreachable = roster.unreachable();
        unreachableSince
                .keySet()
                .retainAll(unreachable.stream().map(Roster::idOf).toList());
        for (Member member : unreachable) {
            Duration since = unreachableSince.computeIfAbsent(Roster.idOf(member), id -> roster.now());
            // A submitter that is alive thus acts first, and no longer listens when the other side gives up on it.
            Duration patience = site.settings().removeAfter();
            if (roster.hasPassed(
                    roster.isSubmitting(Roster.idOf(member)) ? patience.multipliedBy(2) : patience, since)) {
                down(member);
            }
        }
    }

    /** A member whose address another JVM has taken will not return, so nobody need wait for it. */
    void probe() {
        for (Member member : site.roster().unreachable()) {
            long id = Roster.idOf(member);
            if (site.roster().hasSpoken(id)) {
                Gateway.of(site.context().getSystem())
                        .ifReplaced(member.address(), id, PROBE_PATIENCE, () -> site.later(() -> onGone(id)));
            }
        }
    }

    /** This system will never again talk to {@code other}. */
    void onGone(long other) {
        site.roster().member(other).ifPresent(this::down);
    }

    /** {@code other} will never again talk to this system. One of the two must go, and it is not a submitter. */
    void onQuarantinedBy(long other) {
        Roster roster = site.roster();
        if (roster.member(other).isPresent()) {
            roster.member(roster.isSubmitting(roster.self()) ? other : roster.self())
                    .ifPresent(this::down);
        }
    }

    private void down(Member member) {
        if (inCharge && !cluster.isTerminated()) {
            cluster.down(member.address());
        }
    }
}
