package dev.kerf.api;

import dev.kerf.mip.MipResult;
import java.time.Duration;

/** What one phase or technique of a solve cost and found. The set of techniques may change between releases. */
public final class TechniqueStatistics {
    private final MipResult.Technique row;

    TechniqueStatistics(MipResult.Technique row) {
        this.row = row;
    }

    /** {@return one of phase, presolve, heuristics, cuts, propagation, branching and search} */
    public String kind() {
        return row.kind();
    }

    /** {@return its name within its kind} */
    public String name() {
        return row.name();
    }

    /** {@return how often it ran} */
    public long calls() {
        return row.calls();
    }

    /** {@return its wall time} */
    public Duration time() {
        return Duration.ofNanos(Math.round(row.seconds() * 1e9));
    }

    /** {@return its work units} */
    public long work() {
        return row.work();
    }

    /** {@return the solutions, cuts, reductions or tightenings that it found, by kind} */
    public long found() {
        return row.found();
    }

    /** {@return how many of those became the incumbent or entered the LP} */
    public long used() {
        return row.used();
    }

    @Override
    public String toString() {
        return kind() + "." + name() + ": " + calls() + " calls, " + found() + " found, " + used() + " used";
    }
}
