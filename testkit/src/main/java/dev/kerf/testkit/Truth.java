package dev.kerf.testkit;

import dev.kerf.model.Status;

/** A model's known answer. */
public final class Truth {
    private final Status status;
    private final double[] optimum;

    Truth(Status status, double[] optimum) {
        this.status = status;
        this.optimum = optimum;
    }

    /** {@return {@code OPTIMAL}, {@code INFEASIBLE} or {@code UNBOUNDED}} */
    public Status status() {
        return status;
    }

    /**
     * {@return an optimal point, rounded to doubles}
     *
     * @throws IllegalStateException unless the status is {@code OPTIMAL}
     */
    public double[] optimum() {
        if (status != Status.OPTIMAL) {
            throw new IllegalStateException("the model is " + status.label());
        }
        return optimum.clone();
    }
}
