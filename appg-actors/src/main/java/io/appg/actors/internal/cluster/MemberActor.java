package io.appg.actors.internal.cluster;

import io.appg.actors.ClusterException;
import io.appg.actors.ObjectiveFactory;
import io.appg.actors.internal.Local;
import io.appg.actors.internal.MonitorActor;
import io.appg.actors.internal.wire.Packet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.eventstream.EventStream;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.TimerScheduler;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.remote.artery.QuarantinedEvent;
import org.apache.pekko.remote.artery.ThisActorSystemQuarantinedEvent;
import org.jspecify.annotations.Nullable;

/** A member's one controlling actor. After every message it lets each errand and each hosted run catch up. */
@SuppressWarnings("serial") // Pekko's function types are serializable, and these are never serialised.
final class MemberActor {
    static final Props PROPS = DispatcherSelector.fromConfig("appg.internal.own-thread");

    private static final Duration TICK = Duration.ofMillis(50);
    private static final Duration BEAT = Duration.ofMillis(500);

    sealed interface Command extends Local {}

    record Begin(Function<Site, Errand> errand) implements Command {}

    record Stop(CompletableFuture<?> outcome) implements Command {}

    record Task(Runnable task) implements Command {}

    enum Signal implements Command {
        TICK,
        CLOSE
    }

    private final long session = UUID.randomUUID().getLeastSignificantBits();
    private final TimerScheduler<Command> timers;
    private final Site site;
    private final Roster roster;
    private final Downing downing;
    private final Joining joining;
    private final List<Errand> errands = new ArrayList<>();
    private final Map<Long, Host> hosts = new HashMap<>();
    private final Map<Long, Packet.Hello> greeted = new HashMap<>();
    private Duration beatAt = Duration.ZERO;
    private @Nullable Duration closingSince;

    private MemberActor(
            ActorContext<Command> context,
            TimerScheduler<Command> timers,
            ClusterSettings settings,
            Workshop workshop,
            Consumer<String> listener,
            CompletableFuture<Boolean> outside) {
        Cluster cluster = Cluster.get(context.getSystem());
        ActorRef<Command> self = context.getSelf();
        this.timers = timers;
        this.roster = new Roster(cluster);
        Exchange exchange = new Exchange(
                context.getSystem(),
                roster.self(),
                settings.maxMessageSize(),
                (from, packet) -> self.tell(new Task(() -> onPacket(from, packet))),
                (packet, reason) -> self.tell(new Task(() -> onOversized(packet, reason))));
        this.site = new Site(context, settings, roster, exchange, new Shards(context.getSystem()), workshop, listener);
        this.downing = new Downing(cluster, site);
        this.joining = new Joining(cluster, site, outside);
        exchange.listen();
        subscribe(
                QuarantinedEvent.class,
                event -> downing.onGone(event.uniqueAddress().uid()));
        subscribe(
                ThisActorSystemQuarantinedEvent.class,
                event -> downing.onQuarantinedBy(event.remoteAddress().uid()));
        self.tell(Signal.TICK);
    }

    static Behavior<Command> create(
            ClusterSettings settings,
            Map<String, ObjectiveFactory> factories,
            Consumer<String> listener,
            CompletableFuture<Boolean> outside,
            CompletableFuture<Boolean> stopped) {
        return Behaviors.setup(context -> Behaviors.withTimers(
                timers -> new MemberActor(context, timers, settings, new Workshop(factories), listener, outside)
                        .behavior(() -> {
                            stopped.complete(true);
                            outside.complete(true);
                        })));
    }

    private Behavior<Command> behavior(Runnable onStopped) {
        return Behaviors.receive(Command.class)
                .onAnyMessage(this::onCommand)
                .onSignal(PostStop.class, signal -> onPostStop(onStopped))
                .build();
    }

    private Behavior<Command> onPostStop(Runnable onStopped) {
        hosts.values().forEach(Host::close);
        site.workshop().close();
        Gateway.of(site.context().getSystem()).release();
        onStopped.run();
        return Behaviors.same();
    }

    private <E> void subscribe(Class<E> type, Consumer<E> handler) {
        ActorRef<E> adapter = site.context().messageAdapter(type, event -> new Task(() -> handler.accept(event)));
        site.context().getSystem().eventStream().tell(new EventStream.Subscribe<>(type, adapter));
    }

    private Behavior<Command> onCommand(Command command) {
        if (command instanceof Task task) {
            task.task().run();
        } else if (command instanceof Begin begin) {
            errands.add(begin.errand().apply(site));
        } else if (command instanceof Stop stop) {
            errands.stream()
                    .filter(errand -> errand.outcome() == stop.outcome())
                    .forEach(Errand::stop);
        } else if (command == Signal.TICK) {
            onTick();
        } else if (closingSince == null) {
            closingSince = roster.now();
            errands.forEach(Errand::stop);
        }
        return advance();
    }

    private void onTick() {
        roster.refresh();
        site.exchange().connect(roster.addresses());
        downing.advance();
        joining.advance(errands.isEmpty() && hosts.isEmpty());
        if (roster.hasPassed(BEAT, beatAt)) {
            beatAt = roster.now();
            greeted.clear();
            downing.probe();
            hosts.values().forEach(Host::beat);
            site.exchange().tick();
        }
        timers.startSingleTimer(Signal.TICK, TICK);
    }

    private Behavior<Command> advance() {
        eachErrand(Errand::advance);
        errands.removeIf(errand -> errand.outcome().isDone());
        // A member that is closing still hosts its own runs' nodes for their last check.
        boolean leaving = closingSince != null && errands.isEmpty();
        for (Host host : hosts.values()) {
            if (leaving || roster.member(host.submitter()).isEmpty()) {
                host.close();
            }
            host.advance();
        }
        hosts.values().removeIf(Host::isGone);
        roster.addresses().keySet().forEach(member -> greet(member, !leaving));
        boolean overdue = closingSince != null && roster.hasPassed(MonitorActor.GRACE.multipliedBy(2), closingSince);
        return (leaving && hosts.isEmpty()) || overdue ? Behaviors.stopped() : Behaviors.same();
    }

    private void greet(long member, boolean staying) {
        List<Long> runs = errands.stream()
                .filter(errand -> errand.involves(member))
                .map(Errand::run)
                .toList();
        Packet.Hello hello = new Packet.Hello(
                session, site.settings().cores(), staying && site.shards().isLive(), !errands.isEmpty(), runs);
        if (!hello.equals(greeted.put(member, hello))) {
            site.exchange().send(member, hello);
        }
    }

    private void onPacket(long from, Packet packet) {
        if (packet instanceof Packet.Hello hello) {
            roster.heard(from, hello);
            hosts.forEach((run, host) -> {
                if (host.submitter() == from && !hello.runs().contains(run)) {
                    host.close();
                }
            });
        } else if (packet instanceof Packet.Describe
                || packet instanceof Packet.Prepare
                || packet instanceof Packet.Deploy) {
            Packet.OfRun request = (Packet.OfRun) packet;
            hosts.computeIfAbsent(request.run(), run -> new Host(site, run, from))
                    .receive(request);
        } else if (packet instanceof Packet.OfRun reply) {
            roster.colleague(from)
                    .ifPresent(member -> eachErrand(errand -> {
                        if (errand.run() == reply.run()) {
                            errand.receive(member, reply);
                        }
                    }));
        }
    }

    /** Sending it again would never help, so the run must hear of it. */
    private void onOversized(Packet packet, String reason) {
        String problem = "Cannot send: " + reason + ". Raise it on every member.";
        if (packet instanceof Packet.OfRun part) {
            List<Errand> own = errands.stream()
                    .filter(errand -> errand.run() == part.run())
                    .toList();
            own.forEach(errand -> errand.outcome().completeExceptionally(new ClusterException(problem)));
            Optional.ofNullable(hosts.get(part.run())).ifPresent(host -> host.refuse(problem));
        }
    }

    private void eachErrand(Consumer<Errand> step) {
        for (Errand errand : errands) {
            try {
                step.accept(errand);
            } catch (RuntimeException failed) {
                errand.outcome().completeExceptionally(failed);
            }
        }
    }
}
