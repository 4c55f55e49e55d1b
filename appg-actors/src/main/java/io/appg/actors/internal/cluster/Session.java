package io.appg.actors.internal.cluster;

import io.appg.Result;
import io.appg.actors.ClusterException;
import io.appg.actors.ObjectiveFactory;
import io.appg.actors.Peer;
import io.appg.actors.internal.MonitorActor;
import io.appg.actors.internal.Settings;
import io.appg.actors.internal.Started;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.cluster.Cluster;

/** The thread-safe face of one actor system's {@link MemberActor}. */
public final class Session {
    private final ActorSystem<?> system;
    private final ActorRef<MemberActor.Command> actor;
    private final CompletableFuture<Boolean> outside = new CompletableFuture<>();
    private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();
    private final Set<CompletableFuture<?>> promised = ConcurrentHashMap.newKeySet();

    private Session(ActorSystem<?> system, Map<String, ObjectiveFactory> factories, Consumer<String> listener) {
        ClusterSettings settings =
                ClusterSettings.of(Settings.of(system.settings().config()));
        PekkoConfig.requireUsable(system.settings().config(), settings);
        Gateway.of(system).take();
        this.system = system;
        this.actor = system.systemActorOf(
                MemberActor.create(settings, factories, listener, outside, stopped),
                "appg-member-" + UUID.randomUUID(),
                MemberActor.PROPS);
        var unused = stopped.thenRun(() -> promised.forEach(Session::breakPromise));
    }

    public static Session open(
            ActorSystem<?> system, Map<String, ObjectiveFactory> factories, Consumer<String> listener) {
        return new Session(system, factories, listener);
    }

    public String address() {
        return Endpoint.of(Cluster.get(system).selfAddress()).toString();
    }

    public CompletableFuture<List<Peer>> members() {
        return this.<List<Peer>>begin(Muster::new).thenApplyAsync(members -> members);
    }

    public CompletableFuture<Map<Peer, Map<String, String>>> describe(String factory, Map<String, String> question) {
        return this.<Map<Peer, Map<String, String>>>begin(
                        (site, answers) -> new Inquiry(site, factory, question, answers))
                .thenApplyAsync(answers -> answers);
    }

    public Started submit(Order order, Consumer<List<String>> onPlaced) {
        CompletableFuture<Result> result = begin((site, promise) -> new Coordinator(site, order, onPlaced, promise));
        return new Started(result, () -> actor.tell(new MemberActor.Stop(result)));
    }

    public void close() {
        actor.tell(MemberActor.Signal.CLOSE);
        OwnSystem.waitAtMost(MonitorActor.GRACE.multipliedBy(3), stopped);
    }

    ActorSystem<?> system() {
        return system;
    }

    /** Completes when this system is in no cluster that it should stay in. */
    CompletableFuture<Boolean> outside() {
        return outside;
    }

    @SuppressWarnings("CollectionUndefinedEquality") // Identity is what is meant.
    private <T> CompletableFuture<T> begin(BiFunction<Site, CompletableFuture<T>, Errand> errand) {
        CompletableFuture<T> promise = new CompletableFuture<>();
        promised.add(promise);
        var unused = promise.whenComplete((value, thrown) -> promised.remove(promise));
        actor.tell(new MemberActor.Begin(site -> errand.apply(site, promise)));
        if (stopped.isDone()) {
            breakPromise(promise);
        }
        return promise;
    }

    private static void breakPromise(CompletableFuture<?> promise) {
        promise.completeExceptionally(new ClusterException("This member has left the cluster."));
    }
}
