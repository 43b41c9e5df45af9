package dev.kerf.mip.node;

import dev.kerf.mip.ledger.Limits;
import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.mip.plugin.Separator;
import dev.kerf.model.WorkClock;
import dev.kerf.model.internal.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides which separators run, and with what effort. One whose cuts were not used, or came dear, rests; twice as long
 * each time. After a root round that raised the bound, each is judged by its <em>merit</em>: its cuts' share of that
 * rise, over its share of the round's work.
 */
final class SeparatorSchedule {
    private static final int LONGEST_REST = 15;

    /** How many times the round's mean work for a used cut a separator may spend. */
    private static final double MAX_RELATIVE_COST = 5;

    /** A separator of less merit rests, unless it took less than the second share of the round's work. */
    private static final double LEAST_MERIT = 0.3;

    private static final double NEGLIGIBLE_SHARE = 0.02;

    /** The effort stays at this merit, which is that of a lone separator that costs as much as the LP. */
    private static final double FAIR_MERIT = 2;

    /** The effort changes by at most the first factor in a round, and by the second in all. */
    private static final double MAX_STEP = 2;

    private static final double EFFORT_RANGE = 4;

    private static final class Turn {
        final Plugins.Slot<Separator> slot;
        boolean ran;
        long usedBefore;
        long work;
        int rest;
        int waiting;
        double gain;
        double effort = 1;

        Turn(Plugins.Slot<Separator> slot) {
            this.slot = slot;
        }

        long used() {
            return slot.tally().used - usedBefore;
        }
    }

    private final List<Turn> turns = new ArrayList<>();
    private final Plugins plugins;
    private final WorkClock clock;
    private final Limits limits;
    private Plugins.@Nullable Slot<Separator> running;
    private boolean skipped;
    private double effort = 1;

    // of the last round, if it was at the root
    private double roundGain;
    private long roundWork;

    SeparatorSchedule(Plugins plugins, WorkClock clock, Limits limits) {
        this.plugins = plugins;
        this.clock = clock;
        this.limits = limits;
        for (Plugins.Slot<Separator> separator : plugins.separators) {
            turns.add(new Turn(separator));
        }
    }

    /** Runs the separators that are due, or all of them. */
    void run(SeparationContext context, boolean all) {
        skipped = false;
        assignRests();
        for (Turn turn : turns) {
            if (turn.waiting > 0 && !all) {
                skipped = true;
            } else if (!limits.mustStop()) {
                running = turn.slot;
                effort = turn.effort;
                turn.usedBefore = turn.slot.tally().used;
                turn.ran = true;
                long start = clock.work();
                plugins.separate(turn.slot, context);
                turn.work = clock.work() - start;
            }
        }
    }

    /** Judges the separators that ran last, now that the pool has picked from their cuts. */
    private void assignRests() {
        long work = 0;
        long used = 0;
        for (Turn turn : turns) {
            if (turn.ran) {
                work += turn.work;
                used += turn.used();
            }
        }
        for (Turn turn : turns) {
            if (turn.ran) {
                boolean cheap = roundGain > 0
                        ? judgeByGain(turn)
                        : (double) turn.work * used <= MAX_RELATIVE_COST * work * turn.used();
                turn.rest = cheap && turn.used() > 0 ? 0 : Math.min(LONGEST_REST, 2 * turn.rest + 1);
                turn.waiting = turn.rest;
                turn.ran = false;
            } else {
                turn.waiting--;
            }
            turn.gain = 0;
        }
        roundGain = 0;
    }

    /** Adjusts a separator's effort to its merit, and returns whether it was worth its work. */
    private boolean judgeByGain(Turn turn) {
        double share = (turn.work + 1.0) / roundWork;
        double merit = turn.gain / roundGain / share;
        turn.effort = within(EFFORT_RANGE, turn.effort * within(MAX_STEP, Math.sqrt(merit / FAIR_MERIT)));
        return merit >= LEAST_MERIT || share < NEGLIGIBLE_SHARE;
    }

    private static double within(double range, double factor) {
        return Math.max(1 / range, Math.min(range, factor));
    }

    /** Records what one cut has added to the bound in the last round. */
    void credit(Statistics.@Nullable Tally source, double gain) {
        roundGain += gain;
        for (Turn turn : turns) {
            turn.gain += turn.slot.tally().equals(source) ? gain : 0;
        }
    }

    /** Records the work of the last round, with its LP. */
    void charge(long work) {
        roundWork = work;
    }

    /** Returns the multiple of its usual work that the running separator has earned. */
    double effort() {
        return effort;
    }

    /** Returns whether a separator rested in the last round. */
    boolean skippedAny() {
        return skipped;
    }

    /** Returns the separator that is running. */
    Plugins.Slot<Separator> running() {
        return Objects.requireNonNull(running);
    }
}
