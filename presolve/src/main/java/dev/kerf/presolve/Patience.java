package dev.kerf.presolve;

import dev.kerf.model.WorkClock;

/** When a search for reductions gives up: it starts with some work, and earns more with each success. */
final class Patience {
    private final WorkClock budget;
    private final long reward;
    private long lastWork;

    private Patience(WorkClock budget, long start, long reward) {
        this.budget = budget;
        this.reward = reward;
        lastWork = budget.work() + start;
    }

    /** Returns a patience that starts with a base amount of work, plus some for each row, column and entry. */
    static Patience sizedTo(WorkingProblem problem, WorkClock budget, long base, long perEntry, long reward) {
        return new Patience(budget, base + perEntry * problem.size(), reward);
    }

    boolean lasts() {
        return budget.work() < lastWork;
    }

    /** Notes some reductions, and returns their number. */
    int earn(int found) {
        lastWork += reward * found;
        return found;
    }
}
