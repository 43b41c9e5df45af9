package dev.kerf.mip.node;

import dev.kerf.mip.MipOptions;
import dev.kerf.mip.ledger.Ledger;
import dev.kerf.mip.ledger.Limits;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.mip.plugin.PrimalHeuristic.Timing;
import dev.kerf.model.Tolerances;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides which heuristics run, and with what budget. {@link HeuristicAllowance} says how much all may do. They share it
 * by weighted fair queueing: each has a virtual time that advances by its work over its weight, and the earliest runs
 * next. A weight is the heuristic's own effort times a fading mean of its rewards, so work flows to what has been
 * succeeding while nothing starves. Outside the queue run those that have no recurring timing, those that follow an
 * incumbent, those that pace themselves, and, at the root and the first node, those that the user wrote or named.
 */
public final class HeuristicScheduler {
    private static final int MOST_FOLLOW_UPS = 10;

    private static final long LEAST_BUDGET = 500_000;
    private static final long BUDGET_PER_NONZERO = 100;
    private static final long NAMED_BUDGET = 1_000_000_000;

    /** A budget is the geometric mean of this and the work so far: calls grow, and so does their number. */
    private static final double BUDGET_SCALE = 1e6;

    /** After a root of less work, a better incumbent saves less than a cold JVM spends on compiling a sub-MIP. */
    private static final long SHORT_ROOT = 50_000_000;

    private static final int ROOT_LP_DIVISOR = 8;
    private static final int FRUITLESS_DIVISOR = 16;

    /** A slow root LP must not be held up much, for the best heuristics need it. */
    private static final double DISCOUNT_WHILE_WAITING = 0.4;

    private static final double DISCOUNT_WHILE_WAITING_WITH_INCUMBENT = 0.1;

    /** Closing this share of the gap earns the full reward. */
    private static final double LARGE_STEP = 0.1;

    /** The share of the coming call that is counted, so that of those that are due the heaviest goes first. */
    private static final double LOOKAHEAD = 0.3;

    private static final double LEAST_REWARD = 0.3;
    private static final double FADING = 0.7;
    private static final double LEAST_MERIT = 0.1;

    private static final Set<Timing> RECURRING =
            EnumSet.of(Timing.WAITING_FOR_ROOT_LP, Timing.AFTER_CUT_ROUND, Timing.AT_NODE);

    /** A heuristic's place in the queue. It outlives restarts. */
    private static final class Standing {
        double virtualTime;
        double success = 0.5;
    }

    /** What outlives restarts. */
    private static final class Memory {
        final Map<String, Standing> standings = new HashMap<>();
        double virtualTime;
        long rootLpWork;
        long improvementsSeen;
        double objectiveSeen = Double.POSITIVE_INFINITY;
    }

    private record Entry(Plugins.Slot<PrimalHeuristic> slot, Standing standing) {
        boolean pacesItself() {
            return slot.plugin().effort() >= 1;
        }

        double weight() {
            return Math.max(Tolerances.EPSILON, slot.plugin().effort()) * (LEAST_MERIT + standing.success);
        }
    }

    public final TreePace treePace = new TreePace();

    private final Map<Timing, List<Entry>> queued = new EnumMap<>(Timing.class);
    private final Map<Timing, List<Entry>> unqueued = new EnumMap<>(Timing.class);
    private final List<Entry> dueAtFirstNode = new ArrayList<>();
    private final HeuristicCall call;
    private final SimpleRounding rounding;
    private final Environment environment;
    private final Ledger ledger;
    private final Limits limits;
    private final HeuristicAllowance allowance;
    private final Memory memory;
    private final boolean named;
    private long workAtLastRun;
    private long improvementsFollowed;
    private double rootBound = Double.NaN;

    HeuristicScheduler(
            Environment environment,
            Plugins plugins,
            HeuristicCall call,
            SimpleRounding rounding,
            Ledger ledger,
            Limits limits) {
        this.environment = environment;
        this.call = call;
        this.rounding = rounding;
        this.ledger = ledger;
        this.limits = limits;
        allowance = environment.lasting(HeuristicAllowance.class, () -> new HeuristicAllowance(environment));
        allowance.releaseCalls();
        memory = environment.lasting(Memory.class, Memory::new);
        named = !environment.isSubproblem()
                && !environment.option(MipOptions.HEURISTICS).equals("default");
        for (Plugins.Slot<PrimalHeuristic> slot : plugins.heuristics) {
            Set<Timing> timings = slot.plugin().timings();
            Standing standing = memory.standings.computeIfAbsent(slot.plugin().name(), unused -> new Standing());
            boolean wanted = named || !slot.builtIn();
            Entry entry = new Entry(slot, standing);
            if (wanted && timings.contains(Timing.AT_NODE) && !entry.pacesItself()) {
                dueAtFirstNode.add(entry);
            }
            for (Timing timing : timings) {
                boolean queues = wanted ? timing == Timing.AT_NODE : !Collections.disjoint(timings, RECURRING);
                (queues && timing != Timing.AFTER_INCUMBENT && !entry.pacesItself() ? queued : unqueued)
                        .computeIfAbsent(timing, unused -> new ArrayList<>())
                        .add(entry);
            }
        }
    }

    HeuristicCall call() {
        return call;
    }

    /** Returns a column's value in the root's LP optimum, or NaN before there is one. */
    public double rootValue(int column) {
        return call.rootValue(column);
    }

    /** Runs what is due at a node whose LP is solved and fractional. */
    public void runOnLp(Timing timing) {
        rounding.run();
        run(timing);
    }

    /** Runs what is due at a point of the search. */
    public void run(Timing timing) {
        allowance.noteImprovement(takeReward());
        if (timing != Timing.AT_NODE || Double.isNaN(rootBound)) {
            rootBound = ledger.boundOfOpenNodes();
        }
        double discount = timing == Timing.WAITING_FOR_ROOT_LP
                ? (Double.isNaN(gap()) ? DISCOUNT_WHILE_WAITING : DISCOUNT_WHILE_WAITING_WITH_INCUMBENT)
                : HeuristicAllowance.discountInTree(
                        rootBound, ledger.boundOfOpenNodes(), ledger.incumbent(), treePace.shareLeft());
        allowance.earn(usualBudget(), gap(), discount);
        if (timing == Timing.WAITING_FOR_ROOT_LP || timing == Timing.AFTER_ROOT_LP) {
            memory.rootLpWork += environment.work() - workAtLastRun;
        } else if (timing == Timing.BEFORE_ROOT_LP) {
            memory.rootLpWork = 0;
        }
        followIncumbents();
        runEach(unqueued.getOrDefault(timing, List.of()), timing);
        if (timing == Timing.AT_NODE && !dueAtFirstNode.isEmpty()) {
            runEach(dueAtFirstNode, timing);
            dueAtFirstNode.clear();
        }
        if (deservesACall(timing)) {
            allowance.grant();
        }
        if (allowance.allowsCall()) {
            runQueue(new ArrayList<>(queued.getOrDefault(timing, List.of())), timing);
        }
        workAtLastRun = environment.work();
    }

    /** Spends about so much work on the heuristics that need no LP, whatever they have earned. */
    public void runWithoutLp(long work) {
        long end = environment.work() + work;
        for (long before = -1; environment.work() > before && environment.work() < end && !isOver(); ) {
            before = environment.work();
            allowance.grant();
            run(Timing.WAITING_FOR_ROOT_LP);
        }
    }

    /** Returns the work of the call that is due at the next node, or 0 if none is. */
    public long dueWork() {
        return allowance.hasCredit() ? budget() : 0;
    }

    /** Makes the call that is due, but no further one that might not end within so much work from now. */
    public void finishWithin(long work) {
        allowance.holdCallsAfter(environment.work() + work - budget());
        call.endRoundAfter(work);
    }

    private void runEach(List<Entry> entries, Timing timing) {
        for (Entry entry : entries) {
            if (!isOver()) {
                invoke(entry, timing, named && !RECURRING.contains(timing) ? NAMED_BUDGET + budget() : budget());
                followIncumbents();
            }
        }
    }

    /** An incumbent at the root lets reduced costs fix columns. A first one is worth a call on any model. */
    private boolean deservesACall(Timing timing) {
        return (timing == Timing.AFTER_ROOT && environment.work() > SHORT_ROOT)
                || (!RECURRING.contains(timing) && Double.isNaN(gap()));
    }

    private void runQueue(List<Entry> waiting, Timing timing) {
        while (allowance.allowsCall() && !isOver()) {
            if (waiting.isEmpty()) {
                allowance.forfeit();
                return;
            }
            long budget = budget();
            int place = earliest(waiting, budget);
            Entry entry = waiting.get(place);
            Standing standing = entry.standing();
            long before = environment.work();
            double reward = invoke(entry, timing, budget);
            long work = environment.work() - before;
            if (work == 0) {
                waiting.remove(place); // it has nothing to work from
            } else {
                memory.virtualTime = Math.max(memory.virtualTime, standing.virtualTime);
                standing.success = FADING * standing.success + (1 - FADING) * reward;
                standing.virtualTime =
                        memory.virtualTime + (1 - reward) * (double) (work + budget / 10) / entry.weight();
            }
            followIncumbents();
        }
    }

    /** Returns a place and not an entry: removing an entry calls a record's equals, which costs a cold JVM 25 ms. */
    private int earliest(List<Entry> waiting, long budget) {
        int earliest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int place = 0; place < waiting.size(); place++) {
            Entry entry = waiting.get(place);
            double time = entry.standing().virtualTime + LOOKAHEAD * (double) budget / entry.weight();
            if (time < least) {
                least = time;
                earliest = place;
            }
        }
        return earliest;
    }

    /** On an unbounded or very wide model each improvement can lead to another, so the chain is cut off. */
    private void followIncumbents() {
        if (call.problem().columnCount() == 0) {
            return; // before presolve there is no searched problem in which to improve an incumbent
        }
        for (int round = 0; improvementsFollowed != call.improvements(); round++) {
            improvementsFollowed = call.improvements();
            for (Entry entry : unqueued.getOrDefault(Timing.AFTER_INCUMBENT, List.of())) {
                if (round < MOST_FOLLOW_UPS && !isOver()) {
                    invoke(entry, Timing.AFTER_INCUMBENT, budget());
                }
            }
        }
    }

    /** Calls a heuristic, charges the allowance, and returns the reward. */
    private double invoke(Entry entry, Timing timing, long budget) {
        long before = environment.work();
        call.run(entry.slot(), timing, budget);
        double reward = takeReward();
        if (entry.pacesItself()) {
            allowance.exempt(environment.work() - before);
        } else {
            allowance.spend(environment.work() - before, reward);
        }
        return reward;
    }

    /** When calls of the usual size have long failed, larger ones are tried. */
    private long budget() {
        return Math.max(usualBudget(), allowance.fruitless() / FRUITLESS_DIVISOR);
    }

    private long usualBudget() {
        return LEAST_BUDGET
                + BUDGET_PER_NONZERO * call.problem().nonzeros()
                + (long) Math.sqrt(BUDGET_SCALE * (double) environment.work())
                + memory.rootLpWork / ROOT_LP_DIVISOR;
    }

    /** Returns the worth of the incumbents since the last call: 0 for none, and 1 for a first or a large step. */
    private double takeReward() {
        if (memory.improvementsSeen == call.improvements()) {
            return 0;
        }
        double before = memory.objectiveSeen;
        memory.improvementsSeen = call.improvements();
        memory.objectiveSeen = ledger.incumbent();
        double gap = Math.min(
                before - ledger.boundOfOpenNodes(), Math.max(Math.abs(before), Math.abs(memory.objectiveSeen)));
        double closed = (before - memory.objectiveSeen) / gap;
        return closed < LARGE_STEP ? Math.max(LEAST_REWARD, closed / LARGE_STEP) : 1;
    }

    /** Returns the relative gap, or NaN without an incumbent. */
    private double gap() {
        double objective = ledger.incumbent();
        return Double.isFinite(objective)
                ? Math.max(0, objective - ledger.boundOfOpenNodes()) / Math.max(Tolerances.EPSILON, Math.abs(objective))
                : Double.NaN;
    }

    private boolean isOver() {
        return limits.mustStop() || ledger.isGapClosed();
    }
}
