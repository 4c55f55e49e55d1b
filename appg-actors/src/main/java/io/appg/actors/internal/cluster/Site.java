package io.appg.actors.internal.cluster;

import io.appg.internal.Text;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the state machines of one member share. Only {@link #later} may be called off the member's actor. */
record Site(
        ActorContext<MemberActor.Command> context,
        ClusterSettings settings,
        Roster roster,
        Exchange exchange,
        Shards shards,
        Workshop workshop,
        Consumer<String> listener) {
    private static final Logger LOG = LoggerFactory.getLogger(Site.class);

    /** Runs a task on the member's actor. */
    void later(Runnable task) {
        context.getSelf().tell(new MemberActor.Task(task));
    }

    /** Tells the user. Other members' words may be in it. */
    void say(String sentence) {
        try {
            listener.accept(Text.printable(sentence));
        } catch (RuntimeException thrown) {
            LOG.warn("The member's listener threw an exception.", thrown);
        }
    }
}
