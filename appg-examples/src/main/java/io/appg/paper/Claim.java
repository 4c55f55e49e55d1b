package io.appg.paper;

/**
 * A statement, set beside what was measured.
 *
 * @param figure the number of the report's figure that shows it
 * @param papers whether the paper makes the statement, in these words; otherwise it is this project's
 * @param rule what the measurement must show for the statement to hold
 */
record Claim(int figure, boolean papers, String statement, String rule, String measured, boolean holds) {
    String verdict() {
        if (papers) {
            return holds ? "reproduced" : "not reproduced";
        }
        return holds ? "holds" : "does not hold";
    }
}
