package dev.kerf.problems.tardiness;

import dev.kerf.problems.internal.MemeticSearch;
import dev.kerf.problems.internal.MipBridge;
import dev.kerf.problems.internal.Run;

/** The dedicated methods for total weighted tardiness. */
public final class TardinessAlgorithms {
    /** The search's work before the bound is computed, for each square of the size. */
    private static final long HEAD_START = 5000;

    private TardinessAlgorithms() {}

    /** Pairs dynasearch with the Lagrangian bound and the tree. */
    public static void auto(Jobs jobs, Run run) {
        run.pairWith(newSearch(jobs, run), HEAD_START * jobs.n * jobs.n);
        TimeIndexedRelaxation relaxation = null;
        if (TimeIndexedRelaxation.appliesTo(jobs) && !run.finished()) {
            relaxation = new TimeIndexedRelaxation(jobs, run);
            relaxation.optimize();
        }
        if (jobs.n <= SequencingTree.LARGEST_SIZE && !run.finished()) {
            new SequencingTree(jobs, relaxation, run).solve();
        }
        run.searchToTheEnd();
    }

    /** Searches until no job is late or the clock expires. */
    public static void search(Jobs jobs, Run run) {
        run.pairWith(newSearch(jobs, run), Long.MAX_VALUE);
    }

    /** Solves the positional model, from one descent. */
    public static void mip(Jobs jobs, Run run) {
        new Dynasearch(jobs, run).improve(jobs.byDueDate());
        run.raiseBound(0);
        MipBridge.prove(new PositionalModel(jobs), run);
    }

    private static Runnable newSearch(Jobs jobs, Run run) {
        int[] start = jobs.byDueDate();
        run.offer(start, "start");
        run.raiseBound(0);
        return new MemeticSearch(start, new Dynasearch(jobs, run), MemeticSearch.Crossover.ORDER, run.random());
    }
}
