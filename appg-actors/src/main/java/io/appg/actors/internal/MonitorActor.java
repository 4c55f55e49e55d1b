package io.appg.actors.internal;

import io.appg.Result;
import io.appg.Status;
import io.appg.internal.monitor.Monitor;
import io.appg.internal.protocol.Outbox;
import io.appg.internal.protocol.Plan;
import io.appg.internal.protocol.ToMonitor;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.MailboxSelector;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.TimerScheduler;

/** Drives one {@link Monitor}, and keeps its clock. */
public final class MonitorActor {
    public static final Props PROPS = MailboxSelector.fromConfig("appg.internal.mailbox")
            .withDispatcherFromConfig("appg.internal.monitor-dispatcher");

    /** How long a run that is ending waits for its nodes. */
    public static final Duration GRACE = Duration.ofSeconds(2);

    private static final Duration TICK = Duration.ofSeconds(1);

    /** What a monitor's actor receives. */
    public sealed interface Command extends Local {}

    /** Mail for the state machine. */
    public record Deliver(ToMonitor message) implements Command, ConflatingMailbox.Replaceable {
        @Override
        public Slot slot() {
            return Slot.of(message);
        }
    }

    /** Ends the run after one last check, if the nodes answer it in time. */
    public record Stop(Status reason) implements Command {}

    /** Ends the run at once, at its best point. */
    public record Abandon(Status reason) implements Command {}

    /** Commands without content. */
    public enum Signal implements Command {
        START,
        TICK
    }

    private final TimerScheduler<Command> timers;
    private final Plan plan;
    private final Monitor monitor;
    private final CompletableFuture<Result> ended;
    private final long began = System.nanoTime();
    private boolean stopping;

    private MonitorActor(TimerScheduler<Command> timers, Plan plan, Outbox outbox, CompletableFuture<Result> ended) {
        this.timers = timers;
        this.plan = plan;
        this.monitor = new Monitor(plan, outbox, () -> System.nanoTime() - began);
        this.ended = ended;
    }

    /** Returns a monitor that waits for {@link Signal#START}, and stops once it has completed {@code ended}. */
    public static Behavior<Command> create(Plan plan, Outbox outbox, CompletableFuture<Result> ended) {
        return Behaviors.withTimers(
                timers -> Behaviors.receiveMessage(new MonitorActor(timers, plan, outbox, ended)::onCommand));
    }

    private Behavior<Command> onCommand(Command command) {
        try {
            handle(command);
            monitor.result().ifPresent(ended::complete);
        } catch (RuntimeException | Error thrown) {
            ended.completeExceptionally(thrown);
        }
        return ended.isDone() ? Behaviors.stopped() : Behaviors.same();
    }

    private void handle(Command command) {
        if (command instanceof Deliver deliver) {
            monitor.receive(deliver.message());
        } else if (command instanceof Stop stop) {
            stop(stop.reason());
        } else if (command instanceof Abandon abandon) {
            monitor.abandon(abandon.reason());
        } else if (command == Signal.START) {
            start();
        } else {
            monitor.tick();
            timers.startSingleTimer(Signal.TICK, TICK);
        }
    }

    private void start() {
        monitor.start();
        timers.startSingleTimer(Signal.TICK, TICK);
        // Pekko's timer refuses a delay of more than about 248 days.
        plan.options()
                .maxTime()
                .filter(time -> time.toDays() < 200)
                .ifPresent(time -> timers.startSingleTimer(new Stop(Status.MAX_TIME), time));
    }

    private void stop(Status reason) {
        if (!stopping) {
            stopping = true;
            monitor.stop(reason);
            timers.startSingleTimer(new Abandon(reason), GRACE);
        }
    }
}
