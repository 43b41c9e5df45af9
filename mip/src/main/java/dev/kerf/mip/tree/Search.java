package dev.kerf.mip.tree;

import dev.kerf.lp.simplex.LpStatus;
import dev.kerf.mip.MipOptions;
import dev.kerf.mip.ledger.Books;
import dev.kerf.mip.ledger.Counts;
import dev.kerf.mip.ledger.Ending;
import dev.kerf.mip.ledger.Ledger;
import dev.kerf.mip.ledger.Limits;
import dev.kerf.mip.node.Environment;
import dev.kerf.mip.node.HeuristicScheduler;
import dev.kerf.mip.node.NodeSolver;
import dev.kerf.mip.node.Outcome;
import dev.kerf.mip.node.Plugins;
import dev.kerf.mip.node.Reductions;
import dev.kerf.mip.node.SolutionGate;
import dev.kerf.mip.node.Subsolver;
import dev.kerf.mip.relaxation.ForeignBases;
import dev.kerf.mip.state.Knowledge;
import dev.kerf.mip.state.Subtree;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.WorkClock;
import dev.kerf.model.internal.Statistics;
import dev.kerf.structures.Domain;
import dev.kerf.structures.Sides;
import dev.kerf.structures.audit.DebugSolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * One worker's search of one presolved problem: the {@link RootSearch}, then the {@link TreeSearch}. It does so much
 * work at a time, and in between its knowledge and its open nodes can be exchanged with other workers.
 */
public final class Search {
    /** The share of the integers that must be fixed for a restart from the root, and from the tree. */
    private static final double ROOT_RESTART_SHARE = 0.1;

    private static final double TREE_RESTART_SHARE = 0.3;

    /** With this share fixed, the root's further rounds and heuristics wait for the smaller problem. */
    private static final double EARLY_RESTART_SHARE = 0.5;

    private static final long LAST_RESTART_NODE = 2000;

    /** The share of the heap that the open nodes of all threads may take. */
    private static final double HEAP_SHARE = 0.5;

    /** What it costs to give or take a node or an ancestor, and a number of the news. */
    private static final long WORK_OF_A_MOVE = 100;

    private static final long WORK_OF_NEWS = 30;

    /** Where a search stands. */
    public enum Stage {
        SOLVING_ROOT,
        /** Another search has solved the root, whose LP this one has yet to set up. */
        LOADING_ROOT,
        IN_TREE
    }

    /**
     * What a search may do.
     *
     * @param restarts whether it may ask for a restart once many columns are fixed
     * @param mustRestart is asked before each step whether there is a reason for one from outside
     * @param immovable the columns that no symmetry may move
     * @param betweenSteps runs before each step
     */
    public record Policy(boolean restarts, BooleanSupplier mustRestart, BitSet immovable, Runnable betweenSteps) {
        /** Returns the policy of a further worker, which leaves every such decision to the first. */
        public static Policy follower() {
            return new Policy(false, () -> false, new BitSet(), () -> {});
        }
    }

    private final Environment environment;
    private final Problem problem;
    private final WorkClock clock;
    private final Ledger ledger;
    private final Limits limits;
    private final Counts counts;
    private final Policy policy;
    private final NodeSolver solver;
    private final OpenNodes open;
    private final Symmetries symmetries;
    private final RootSearch root;
    private final TreeSearch tree;
    private Stage stage = Stage.SOLVING_ROOT;
    private Knowledge rootLp = Knowledge.NONE;

    public Search(
            Environment environment,
            Books books,
            Reductions reductions,
            Plugins plugins,
            Subsolver subsolver,
            DebugSolution debug,
            Policy policy) {
        this.environment = environment;
        this.policy = policy;
        problem = reductions.problem();
        clock = environment.clock();
        ledger = books.ledger();
        limits = books.limits();
        counts = books.counts();
        solver = new NodeSolver(environment, books, reductions, plugins, subsolver, debug);
        Domain domain = solver.deductions.domain;
        TreeAudit audit = new TreeAudit(debug, domain, ledger);
        long memory = (long) (HEAP_SHARE * (double) Runtime.getRuntime().maxMemory())
                / environment.option(MipOptions.THREADS);
        open = new OpenNodes(plugins.selector(), solver.view, memory);
        symmetries = new Symmetries(problem, domain, environment);
        root = new RootSearch(solver, clock, ledger, limits, counts, books.reporter(), audit);
        Children children = new Children(
                problem,
                solver.history,
                solver.lp,
                solver.heuristics::rootValue,
                books.treeTop(),
                reductions.toOriginal());
        tree = new TreeSearch(solver, open, children, symmetries, audit, books.treeTop(), counts, limits);
    }

    public Stage stage() {
        return stage;
    }

    /**
     * Searches until so much work or so many nodes are done, or the root is. {@code EXHAUSTED} speaks of its own nodes.
     *
     * @param boundElsewhere a bound on the open nodes that it does not hold
     */
    public Ending advance(long work, long nodes, double boundElsewhere) {
        long firstWork = clock.work();
        long firstNode = counts.nodes;
        Stage first = stage;
        Ending ending = Ending.PAUSED;
        while (ending == Ending.PAUSED
                && stage == first
                && clock.work() - firstWork < work
                && counts.nodes - firstNode < nodes) {
            policy.betweenSteps.run();
            ending = policy.mustRestart.getAsBoolean() ? Ending.RESTART : step(boundElsewhere);
            counts.lpIterations += solver.lp.takeIterations();
        }
        return ending;
    }

    private Ending step(double boundElsewhere) {
        return switch (stage) {
            case SOLVING_ROOT ->
                root.step(wantsRestart(EARLY_RESTART_SHARE))
                        .map(this::leaveRoot)
                        .orElse(Ending.PAUSED);
            case LOADING_ROOT -> loadRoot();
            case IN_TREE -> solveNode(boundElsewhere);
        };
    }

    private Ending leaveRoot(Outcome outcome) {
        if (outcome == Outcome.STOPPED) {
            return Ending.STOPPED;
        } else if (outcome == Outcome.FRACTIONAL && wantsRestart(ROOT_RESTART_SHARE)) {
            return Ending.RESTART;
        }
        stage = Stage.IN_TREE;
        rootLp = solver.knowledge.ofLp();
        if (outcome == Outcome.FRACTIONAL) {
            symmetries.detect(policy.immovable);
        }
        return endingOf(tree.plant(outcome == Outcome.FRACTIONAL && limits.isOutOfNodes() ? Outcome.STOPPED : outcome));
    }

    /** The LP is solved only for its factors and its reduced costs, for the root has been branched on elsewhere. */
    private Ending loadRoot() {
        stage = Stage.IN_TREE;
        environment.tally("cuts", "from-the-root").calls++;
        solver.knowledge.loadRoot(rootLp);
        if (solver.evaluation.propagate()
                && solver.lp.solve(Double.POSITIVE_INFINITY, Long.MAX_VALUE) == LpStatus.OPTIMAL) {
            solver.rememberRoot();
            symmetries.detect(policy.immovable);
        }
        return Ending.PAUSED;
    }

    private Ending solveNode(double boundElsewhere) {
        boolean tightened = tree.applyGlobalBounds();
        ledger.raise(Math.min(boundElsewhere, bound()));
        if (boundElsewhere == Double.POSITIVE_INFINITY) {
            counts.openNodes = open.size();
        }
        if (open.size() == 0 || ledger.isGapClosed()) {
            return Ending.EXHAUSTED;
        } else if (!limits.mayStartNode()) {
            return Ending.STOPPED;
        } else if (open.isFull()) {
            return Ending.OUT_OF_MEMORY;
        } else if (tightened && counts.nodes < LAST_RESTART_NODE && wantsRestart(TREE_RESTART_SHARE)) {
            return Ending.RESTART;
        }
        return endingOf(tree.solveNext());
    }

    private static Ending endingOf(Outcome outcome) {
        return outcome == Outcome.UNBOUNDED ? Ending.UNBOUNDED : Ending.PAUSED;
    }

    /** Columns that presolve had to keep though they are fixed do not count, or a restart would always seem to pay. */
    private boolean wantsRestart(double share) {
        if (!policy.restarts || limits.mustStop()) {
            return false;
        }
        Domain domain = solver.deductions.domain;
        int free = 0;
        int fixed = 0;
        for (int j : solver.lp.view().integerColumns()) {
            if (problem.lower(j) < problem.upper(j)) {
                free++;
                fixed += domain.globalLower(j) == domain.globalUpper(j) ? 1 : 0;
            }
        }
        return fixed > share * free;
    }

    /** Returns the number of open nodes; a root that is being solved is one. */
    public int openCount() {
        return stage == Stage.SOLVING_ROOT ? 1 : open.size();
    }

    /** Returns a bound on its own open nodes. */
    public double bound() {
        return stage == Stage.SOLVING_ROOT ? ledger.boundOfOpenNodes() : solver.cutoff.roundUp(open.bound());
    }

    /** Removes some good nodes, at most so many, for another search to take. */
    public List<Subtree> giveAway(int most) {
        List<Subtree> given = Node.asSubtrees(open.giveAway(most));
        chargeMove(given);
        return given;
    }

    public void adopt(List<Subtree> subtrees) {
        ForeignBases bases = new ForeignBases(solver.lp, environment.tally("cuts", "with-moved-nodes"));
        tree.adopt(subtrees, bases);
        chargeMove(subtrees);
        Statistics.Tally moved = environment.tally("search", "threads/moved-nodes");
        moved.found += subtrees.size();
        moved.used += bases.translated();
    }

    private void chargeMove(List<Subtree> subtrees) {
        long work = WORK_OF_A_MOVE
                * ((long) subtrees.size() + Subtree.stepsOf(subtrees).size());
        clock.charge(work);
        environment.tally("search", "threads/moved-nodes").work += work;
    }

    /** Returns a copy of the open nodes that reach the cutoff. */
    public List<Subtree> subtrees() {
        double proved = Math.min(ledger.boundOfOpenNodes(), ledger.incumbent());
        List<Subtree> wanted = new ArrayList<>();
        for (Subtree subtree : Node.asSubtrees(open.all())) {
            if (subtree.bound() <= solver.cutoff.value()) {
                double bound = Math.max(solver.cutoff.roundUp(subtree.bound()), proved);
                wanted.add(new Subtree(subtree.last(), bound, subtree.estimate()));
            }
        }
        return wanted;
    }

    /** Starts from what a related search has learnt, with its basis, and solves the root itself. */
    public void inherit(Knowledge known) {
        solver.knowledge.absorb(known);
        solver.knowledge.loadRoot(known);
        if (known.basis().length == 0) {
            solver.lp.startRoot(environment.settings(), environment.statistics(), environment.log());
        }
    }

    /** Starts from the solved root of another search of the same problem, with no open nodes yet. */
    public void skipRoot(Knowledge known) {
        solver.knowledge.absorb(known);
        rootLp = Knowledge.ofRoot(known.cuts(), known.basis());
        stage = Stage.LOADING_ROOT;
    }

    /** Uses another search's symmetries, in place of looking for them, and cuts in the tree if that does. */
    public void follow(Search other) {
        solver.cuts.follow(other.solver.cuts);
        symmetries.share(other.symmetries);
    }

    /** Names the way in which its tree chooses among symmetric solutions. */
    public String symmetryPlan() {
        return symmetries.planName();
    }

    /** Goes on with a tree that was begun under a {@link #symmetryPlan}, and so uses no other. */
    public void keepToSymmetryPlan(String name) {
        symmetries.keepTo(name);
    }

    /** Returns all that it has learnt, with the root's cuts and basis once there are any. */
    public Knowledge knowledge() {
        return solver.knowledge.all().withRoot(rootLp.cuts(), rootLp.basis());
    }

    /** Returns what it has learnt since the last call, with the cuts that have helped in the tree. */
    public Knowledge takeNews() {
        Knowledge news = solver.knowledge.takeNews().withRoot(solver.cuts.takeNews(), new byte[0]);
        chargeExchange(news);
        return news;
    }

    /** Takes in the news of others, right after its own were taken. */
    public void learn(Knowledge news) {
        solver.knowledge.hear(news);
        solver.cuts.adopt(news.cuts(), environment.tally("cuts", "from-other-threads"));
        chargeExchange(news);
    }

    /** Charges the work of passing on some news. */
    public void chargeExchange(Knowledge news) {
        long work = WORK_OF_NEWS * news.size();
        clock.charge(work);
        environment.tally("search", "threads/exchange").work += work;
    }

    public SolutionGate gate() {
        return solver.gate;
    }

    public HeuristicScheduler heuristics() {
        return solver.heuristics;
    }

    /** Spends about so much work on the heuristics that need no LP, in place of solving the root. */
    public void runHeuristicsWithoutLp(long work) {
        if (solver.evaluation.propagate()) {
            solver.heuristics.runWithoutLp(work);
        }
    }

    /** What a restart begins with. Its basis fits the problem's rows. */
    public record Restart(Problem problem, Knowledge knowledge) {}

    /**
     * Returns the problem under the global bounds, with the LP's cuts and lazy rows as rows, and what is known of it. A
     * problem with much symmetry stays symmetric: twins share their bounds, and the cuts that name them are left out.
     */
    public Restart restart() {
        Domain domain = solver.deductions.domain;
        symmetries.detect(policy.immovable);
        double[] shared = symmetries.isWorthKeeping() ? symmetries.sharedGlobalBounds() : null;
        ProblemBuilder builder = problem.toBuilder();
        for (int j = 0; j < builder.columnCount(); j++) {
            double lower = shared == null ? domain.globalLower(j) : shared[Sides.lower(j)];
            double upper = shared == null ? domain.globalUpper(j) : 0 - shared[Sides.upper(j)];
            if (domain.isInteger(j) || lower == upper) {
                builder.setBounds(j, lower, upper);
            }
        }
        Knowledge lp = solver.knowledge.ofLp();
        byte[] basis = lp.basis();
        int firstCut = problem.columnCount() + problem.rowCount();
        int states = firstCut;
        for (int k = 0; k < lp.cuts().size(); k++) {
            if (shared == null || !symmetries.moves(lp.cuts().get(k))) {
                builder.addRow(null, lp.cuts().get(k));
                basis[states++] = basis[firstCut + k];
            }
        }
        Knowledge known = solver.knowledge.all().faded(1);
        return new Restart(
                builder.build(),
                new Knowledge(
                        known.bounds(),
                        known.pseudocosts(),
                        known.conflicts(),
                        known.cliques(),
                        List.of(),
                        List.of(),
                        Arrays.copyOf(basis, states)));
    }
}
