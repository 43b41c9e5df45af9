package dev.kerf.heuristics;

import dev.kerf.heuristics.diving.DiveRule;
import dev.kerf.heuristics.diving.Diving;
import dev.kerf.heuristics.diving.RootDive;
import dev.kerf.heuristics.fixing.CliqueHeuristic;
import dev.kerf.heuristics.fixing.FixAndPropagate;
import dev.kerf.heuristics.fixing.LinkingColumns;
import dev.kerf.heuristics.fixing.OptimalFace;
import dev.kerf.heuristics.fixing.SwitchOn;
import dev.kerf.heuristics.fixing.VariableBoundHeuristic;
import dev.kerf.heuristics.local.FeasibilityJump;
import dev.kerf.heuristics.local.OneOpt;
import dev.kerf.heuristics.local.Shifting;
import dev.kerf.heuristics.neighbourhood.Crossover;
import dev.kerf.heuristics.neighbourhood.Dins;
import dev.kerf.heuristics.neighbourhood.LocalBranching;
import dev.kerf.heuristics.neighbourhood.Mutation;
import dev.kerf.heuristics.neighbourhood.Rens;
import dev.kerf.heuristics.neighbourhood.Rins;
import dev.kerf.heuristics.neighbourhood.RuinAndRecreate;
import dev.kerf.heuristics.neighbourhood.Vicinity;
import dev.kerf.heuristics.neighbourhood.ViolationRepair;
import dev.kerf.heuristics.permutation.Ordering;
import dev.kerf.heuristics.permutation.OrderingWindows;
import dev.kerf.heuristics.permutation.PermutationIls;
import dev.kerf.heuristics.pump.FeasibilityPump;
import dev.kerf.heuristics.sequence.Sequencing;
import dev.kerf.mip.plugin.Plugin;
import dev.kerf.mip.plugin.PrimalHeuristic;
import java.util.List;
import java.util.function.Supplier;

/** The list of built-in heuristics. */
public final class Heuristics {
    private Heuristics() {}

    /** {@return a maker of each heuristic, in the order in which they are called at one point of the search} */
    public static List<Supplier<? extends Plugin>> all() {
        return List.of(Maker.values());
    }

    /** One class for all makers: a method reference each would cost a cold JVM a generated class each. */
    private enum Maker implements Supplier<PrimalHeuristic> {
        PERMUTATION_ILS,
        ORDERING,
        ORDERING_WINDOWS,
        SEQUENCING,
        CLIQUE,
        VBOUND,
        FEASIBILITY_JUMP,
        SHIFTING,
        FIX_AND_PROPAGATE,
        SWITCH_ON,
        LINKING_COLUMNS,
        OPTIMAL_FACE,
        ROOT_DIVE,
        UP_DIVE,
        PSEUDOCOST_DIVE,
        VECTOR_LENGTH_DIVE,
        GUIDED_DIVE,
        COEFFICIENT_DIVE,
        FRACTIONAL_DIVE,
        FEASIBILITY_PUMP,
        VIOLATION_REPAIR,
        NODE_FACE,

        RINS,
        RENS,
        VICINITY,
        RUIN_AND_RECREATE,
        CROSSOVER,
        DINS,
        MUTATION,
        LOCAL_BRANCHING,
        ONE_OPT;

        @Override
        public PrimalHeuristic get() {
            return switch (this) {
                case PERMUTATION_ILS -> new PermutationIls();
                case ORDERING -> new Ordering();
                case ORDERING_WINDOWS -> new OrderingWindows();
                case SEQUENCING -> new Sequencing();
                case CLIQUE -> new CliqueHeuristic();
                case VBOUND -> new VariableBoundHeuristic();
                case FEASIBILITY_JUMP -> new FeasibilityJump();
                case SHIFTING -> new Shifting();
                case FIX_AND_PROPAGATE -> new FixAndPropagate();
                case SWITCH_ON -> new SwitchOn();
                case LINKING_COLUMNS -> new LinkingColumns();
                case OPTIMAL_FACE -> new OptimalFace();
                case NODE_FACE -> new OptimalFace.AtNodes();
                case ROOT_DIVE -> new RootDive();
                case UP_DIVE -> new Diving(DiveRule.UP);
                case PSEUDOCOST_DIVE -> new Diving(DiveRule.PSEUDOCOST);
                case VECTOR_LENGTH_DIVE -> new Diving(DiveRule.VECTOR_LENGTH);
                case GUIDED_DIVE -> new Diving(DiveRule.GUIDED);
                case COEFFICIENT_DIVE -> new Diving(DiveRule.COEFFICIENT);
                case FRACTIONAL_DIVE -> new Diving(DiveRule.FRACTIONAL);
                case FEASIBILITY_PUMP -> new FeasibilityPump();
                case VIOLATION_REPAIR -> new ViolationRepair();

                case RINS -> new Rins();
                case RENS -> new Rens();
                case VICINITY -> new Vicinity();
                case RUIN_AND_RECREATE -> new RuinAndRecreate();
                case CROSSOVER -> new Crossover();
                case DINS -> new Dins();
                case MUTATION -> new Mutation();
                case LOCAL_BRANCHING -> new LocalBranching();
                case ONE_OPT -> new OneOpt();
            };
        }
    }
}
