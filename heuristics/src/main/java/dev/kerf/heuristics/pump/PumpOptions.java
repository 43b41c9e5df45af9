package dev.kerf.heuristics.pump;

import dev.kerf.model.Option;
import java.util.List;

/** The pump's parameters. The defaults are those of section 2.3 of Bertacco's thesis, but for the two extensions. */
final class PumpOptions {
    private static final long MANY = Integer.MAX_VALUE / 2;

    static final Option<Boolean> BINARY_STAGE =
            Option.flag("feasibility-pump.binary-stage", true, "Pump the binaries alone first");
    static final Option<Long> BINARY_ITERATIONS =
            Option.whole("feasibility-pump.binary-iterations", 10_000, 0, MANY, "Most iterations of stage 1");
    static final Option<Long> BINARY_STALL = Option.whole(
            "feasibility-pump.binary-stall", 70, 1, MANY, "Iterations without progress that end stage 1 (KK)");
    static final Option<Long> GENERAL_ITERATIONS =
            Option.whole("feasibility-pump.general-iterations", 2000, 0, MANY, "Most iterations of stage 2");
    static final Option<Long> GENERAL_STALL = Option.whole(
            "feasibility-pump.general-stall", 600, 1, MANY, "Iterations without progress that end stage 2 (KK)");
    static final Option<Boolean> ENUMERATION =
            Option.flag("feasibility-pump.enumeration", true, "End with a sub-MIP that minimises the distance");
    static final Option<Long> MOVES =
            Option.whole("feasibility-pump.moves", 20, 1, MANY, "Mean number of columns moved at a stall (T)");
    static final Option<Double> LEAST_FRACTION = Option.real(
            "feasibility-pump.least-fraction", 0.02, 0, 1, "Distance below which a column is not moved at a stall");
    static final Option<Double> RESTART_FLIP = Option.real(
            "feasibility-pump.restart-flip", 0.03, 0, 1, "Least probability that a restart flips a binary (rho)");
    static final Option<Boolean> RANDOM_THRESHOLD =
            Option.flag("feasibility-pump.random-threshold", true, "Round at a random threshold, not at one half");
    static final Option<Boolean> OBJECTIVE =
            Option.flag("feasibility-pump.objective", true, "Blend a fading share of the objective into the distance");
    static final Option<Boolean> PROPAGATION =
            Option.flag("feasibility-pump.propagation", true, "Propagate after rounding each column");
    static final Option<Double> MOVING_BOUND = Option.real(
            "feasibility-pump.moving-bound",
            0,
            0,
            1,
            "Pump on after a solution, asking to close this share of the gap (alpha); 0 is off");
    static final Option<Boolean> LOCAL_BRANCHING =
            Option.flag("feasibility-pump.local-branching", false, "Improve the solution by local branching");
    static final Option<Boolean> RINS = Option.flag("feasibility-pump.rins", false, "Improve the solution by RINS");

    static final List<Option<?>> ALL = List.of(
            BINARY_STAGE,
            BINARY_ITERATIONS,
            BINARY_STALL,
            GENERAL_ITERATIONS,
            GENERAL_STALL,
            ENUMERATION,
            MOVES,
            LEAST_FRACTION,
            RESTART_FLIP,
            RANDOM_THRESHOLD,
            OBJECTIVE,
            PROPAGATION,
            MOVING_BOUND,
            LOCAL_BRANCHING,
            RINS);

    private PumpOptions() {}
}
