package dev.kerf.examples;

import dev.kerf.api.Expression;
import dev.kerf.api.Model;
import dev.kerf.api.Result;
import dev.kerf.api.Solver;
import dev.kerf.api.Variable;

/** A week of day and night shifts. It first honours wishes for days off, and then evens out the load. */
public final class ShiftRoster {
    private static final String[] STAFF = {"Ada", "Bo", "Cy", "Di"};
    private static final int[][] WISHES_OFF = {{5, 6}, {0, 5}, {2, 5}, {6}};
    private static final int DAYS = 7;

    private ShiftRoster() {}

    public static void main(String[] args) {
        Model model = new Model();
        Variable[][] day = new Variable[STAFF.length][];
        Variable[][] night = new Variable[STAFF.length][];
        Variable mostShifts = model.addInteger("most_shifts", 0, 5);
        Expression brokenWishes = Expression.ZERO;
        for (int p = 0; p < STAFF.length; p++) {
            day[p] = model.addBinaryArray(STAFF[p] + "_day", DAYS);
            night[p] = model.addBinaryArray(STAFF[p] + "_night", DAYS);
            requireRest(model, day[p], night[p]);
            model.addConstraint(
                    Expression.sum(day[p]).plus(Expression.sum(night[p])).atMost(mostShifts));
            for (int d : WISHES_OFF[p]) {
                brokenWishes = brokenWishes.plus(day[p][d]).plus(night[p][d]);
            }
        }
        requireCover(model, day);
        requireCover(model, night);

        model.minimize(brokenWishes);
        model.thenMinimize(mostShifts);

        Result result = Solver.solve(model);
        System.out.println("broken wishes: " + Math.round(result.value(brokenWishes)));
        System.out.println("most shifts: " + Math.round(result.value(mostShifts)));
        for (int p = 0; p < STAFF.length; p++) {
            StringBuilder week = new StringBuilder();
            for (int d = 0; d < DAYS; d++) {
                week.append(result.isOne(day[p][d]) ? 'D' : result.isOne(night[p][d]) ? 'N' : '.');
            }
            System.out.println(week + " " + STAFF[p]);
        }
    }

    /** One shift a day at most, and no day shift after a night. */
    private static void requireRest(Model model, Variable[] day, Variable[] night) {
        for (int d = 0; d < DAYS; d++) {
            model.addConstraint(day[d].plus(night[d]).atMost(1));
            if (d > 0) {
                model.addConstraint(night[d - 1].plus(day[d]).atMost(1));
            }
        }
    }

    private static void requireCover(Model model, Variable[][] shift) {
        for (int d = 0; d < DAYS; d++) {
            int today = d;
            model.addConstraint(
                    Expression.sum(STAFF.length, p -> shift[p][today]).equalTo(1));
        }
    }
}
