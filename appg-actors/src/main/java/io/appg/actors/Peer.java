package io.appg.actors;

/** A member of the cluster that is ready to host nodes. Only the library implements this. */
public interface Peer {
    /** Returns the member's name: the {@code HOST:PORT} at which it is reached. */
    String address();

    /** Returns how many threads it has for nodes. */
    int cores();
}
