package dev.kerf.mip.search;

import dev.kerf.mip.plugin.Dive;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.mip.plugin.Solution;
import dev.kerf.mip.plugin.SubproblemLimits;
import dev.kerf.mip.plugin.SubproblemResult;
import dev.kerf.mip.relaxation.LpRelaxation;
import dev.kerf.model.Problem;
import dev.kerf.model.WorkClock;
import dev.kerf.model.internal.Statistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The context in which one heuristic at a time is run, with its statistics kept. */
final class HeuristicCall extends NodeView implements HeuristicContext {
    private final SolutionGate gate;
    private final Enforcement enforcement;
    private double @Nullable [] rootValues;
    private @Nullable LpRelaxation spareLp;
    private @Nullable NodeDive dive;
    private Plugins.@Nullable Slot<PrimalHeuristic> running;
    private PrimalHeuristic.Timing timing = PrimalHeuristic.Timing.BEFORE_ROOT_LP;
    private long budget;

    HeuristicCall(SearchParts parts, SolutionGate gate, Enforcement enforcement) {
        super(parts);
        this.gate = gate;
        this.enforcement = enforcement;
    }

    /** Keeps the root's LP optimum. From now on dives have the node's LP. */
    void noteRootSolution() {
        rootValues = parts.lp().view().values();
        spareLp = null;
    }

    void run(Plugins.Slot<PrimalHeuristic> heuristic, PrimalHeuristic.Timing when, long work) {
        running = heuristic;
        timing = when;
        budget = work;
        heuristic.tally().start();
        heuristic.plugin().run(this);
        if (dive != null) {
            dive.close();
        }
        heuristic.tally().stop();
    }

    @Override
    public PrimalHeuristic.Timing timing() {
        return timing;
    }

    @Override
    public long budget() {
        return budget;
    }

    @Override
    public boolean isAlone() {
        return solve.nesting == 0 && Objects.requireNonNull(running).chosen();
    }

    @Override
    public double rootValue(int column) {
        return rootValues == null ? Double.NaN : rootValues[column];
    }

    @Override
    public boolean submit(double[] point) {
        return !solve.hasEnoughSolutions() && count(gate.offer(point, source()));
    }

    @Override
    public boolean submitOriginal(double[] point) {
        double[] whole = point.length == stated().columnCount() ? solve.linearization.extend(point) : point;
        return !solve.hasEnoughSolutions() && count(gate.offerOriginal(whole, source()));
    }

    private String source() {
        return Objects.requireNonNull(running).plugin().name();
    }

    private boolean count(SolutionGate.Verdict verdict) {
        Statistics.Tally tally = Objects.requireNonNull(running).tally();
        boolean incumbent = verdict == SolutionGate.Verdict.INCUMBENT;
        tally.found += incumbent || verdict == SolutionGate.Verdict.FEASIBLE ? 1 : 0;
        tally.used += incumbent ? 1 : 0;
        return incumbent;
    }

    /** {@return the solve's clock, or one that has expired once the solve needs no more solutions} */
    @Override
    public WorkClock clock() {
        return solve.hasEnoughSolutions() ? solve.clock.limitedTo(0) : solve.clock;
    }

    @Override
    public Problem stated() {
        return solve.request.problem();
    }

    @Override
    public Problem original() {
        return solve.original();
    }

    @Override
    public Optional<Solution> originalIncumbent() {
        List<Solution> solutions = solve.incumbents.solutions();
        return solutions.isEmpty() ? Optional.empty() : Optional.of(solutions.get(0));
    }

    @Override
    public <T> T lasting(Class<T> type, Supplier<T> maker) {
        return solve.lasting(type, maker);
    }

    @Override
    public Dive dive() {
        if (dive != null && dive.isOpen()) {
            throw new IllegalStateException("the last dive is still open");
        }
        dive = new NodeDive(parts, enforcement, this::spareLp);
        return dive;
    }

    private LpRelaxation spareLp() {
        if (spareLp == null) {
            spareLp = new LpRelaxation(problem(), domain, solve.clock, 0);
        }
        return spareLp;
    }

    @Override
    public SubproblemResult solveSubproblem(Problem problem, SubproblemLimits limits) {
        return SubproblemRunner.run(solve, problem, limits);
    }
}
