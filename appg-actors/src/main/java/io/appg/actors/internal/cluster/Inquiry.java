package io.appg.actors.internal.cluster;

import io.appg.actors.ClusterException;
import io.appg.actors.Peer;
import io.appg.actors.internal.wire.Packet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Puts one question to every member's factory. */
final class Inquiry implements Errand {
    private final long run = UUID.randomUUID().getLeastSignificantBits();
    private final Site site;
    private final Quorum quorum;
    private final Packet question;
    private final CompletableFuture<Map<Peer, Map<String, String>>> outcome;
    private final Map<Peer, Map<String, String>> answers = new LinkedHashMap<>();
    private List<Colleague> asked = List.of();
    private @Nullable Round round;

    Inquiry(
            Site site,
            String factory,
            Map<String, String> question,
            CompletableFuture<Map<Peer, Map<String, String>>> outcome) {
        this.site = site;
        this.quorum = new Quorum(site);
        this.question = new Packet.Describe(run, factory, question);
        this.outcome = outcome;
    }

    @Override
    public long run() {
        return run;
    }

    @Override
    public CompletableFuture<?> outcome() {
        return outcome;
    }

    @Override
    public void advance() {
        if (!quorum.isMet()) {
            return;
        }
        if (round == null) {
            asked = site.roster().ready();
            asked.forEach(member -> answers.put(member, Map.of()));
            round = new Round(site, asked, member -> question);
        }
        for (Colleague member : asked) {
            if (site.roster().member(member.id()).isEmpty()) {
                throw new ClusterException("The member " + member + " was lost before the run began. Start it again.");
            }
        }
        if (round.advance()) {
            outcome.complete(Collections.unmodifiableMap(answers));
        }
    }

    @Override
    public void receive(Colleague from, Packet.OfRun packet) {
        if (round == null || !asked.contains(from)) {
            return;
        }
        if (packet instanceof Packet.Description description) {
            answers.put(from, description.facts());
            round.answeredBy(from);
        } else if (packet instanceof Packet.Refusal refusal) {
            throw new ClusterException(Coordinator.refusalBy(from, refusal));
        }
    }
}
