package dev.kerf.cli.exact;

import java.util.List;

/**
 * What a check has found.
 *
 * @param summary what is established, in a line
 * @param faults a sentence for each violation
 */
public record Verdict(String summary, List<String> faults) {
    public boolean holds() {
        return faults.isEmpty();
    }
}
