package io.appg.actors;

import java.util.Map;

/** What a member learns of a {@link Job} in order to build its objectives. Only the library implements this. */
public interface JobContext {
    /** Returns the length of a point. */
    int dimension();

    /** Returns the number of nodes on all members together. */
    int nodes();

    /** Returns the job's parameters. They come from another JVM, so check them as any input. */
    Map<String, String> parameters();

    /** Returns the address of the member that is building. */
    String member();
}
