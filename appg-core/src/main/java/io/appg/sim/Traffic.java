package io.appg.sim;

/** What was sent over some links of a simulated network, lost messages included. Immutable. */
public final class Traffic {
    private final long messages;
    private final long bytes;

    Traffic(long messages, long bytes) {
        this.messages = messages;
        this.bytes = bytes;
    }

    /** Returns the number of messages. A broadcast counts once for each receiver. */
    public long messages() {
        return messages;
    }

    /** Returns their size: 8 bytes for each entry of a vector or matrix, and 32 a message for everything else. */
    public long bytes() {
        return bytes;
    }

    @Override
    public String toString() {
        return messages + " messages, " + bytes + " bytes";
    }
}
