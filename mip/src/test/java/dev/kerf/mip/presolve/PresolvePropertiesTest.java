package dev.kerf.mip.presolve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.internal.Settings;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Presolve on equals presolve off equals enumeration. Each try covers a batch of seeds, since one takes microseconds. */
class PresolvePropertiesTest {
    private static final int BATCH = 100;

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void allRulesKeepTheAnswer(@ForAll long first) {
        for (int k = 0; k < BATCH; k++) {
            new Presolving().assertEquivalent(TinyModels.mip(first + k), Settings.DEFAULTS, k % 5 == 0);
        }
    }

    @Property(tries = 60, seed = "2", shrinking = ShrinkingMode.OFF)
    void anySubsetOfRulesKeepsTheAnswer(@ForAll long first, @ForAll Set<Technique> rules) {
        Settings settings = Presolving.only(rules.toArray(new Technique[0]));
        for (int k = 0; k < BATCH; k++) {
            new Presolving().assertEquivalent(TinyModels.mip(first + k), settings, false);
        }
    }

    @Test
    void eachRuleAloneFiresAndKeepsTheAnswer() {
        for (Technique technique : Technique.values()) {
            if (technique.suits(false, false)) {
                Settings settings = Presolving.only(technique);
                Presolving presolving = new Presolving();
                for (int seed = 0; seed < 10 * BATCH; seed++) {
                    presolving.assertEquivalent(TinyModels.mip(seed), settings, false);
                }
                assertTrue(presolving.found(technique) > 0, technique.label);
            }
        }
    }

    @Property(tries = 20, seed = "3", shrinking = ShrinkingMode.OFF)
    void reducedOptimumEqualsEnumeration(@ForAll long first) {
        for (int k = 0; k < BATCH; k++) {
            Problem problem = boxedIntegers(TinyModels.mip(first + k));
            double truth = Oracle.enumerate(problem, new double[problem.columnCount()], 0);
            Presolved presolved = new Presolving().run(problem);
            boolean reduced = presolved.outcome() == Presolved.Outcome.REDUCED;
            assertEquals(
                    truth, reduced ? Oracle.solve(presolved.problem()).objective() : Double.POSITIVE_INFINITY, 1e-6);
        }
    }

    private static Problem boxedIntegers(Problem problem) {
        ProblemBuilder builder = problem.toBuilder();
        for (int j = 0; j < problem.columnCount(); j++) {
            double lower = Math.max(problem.lower(j), -1);
            builder.setInteger(j, true);
            builder.setBounds(j, lower, Math.min(problem.upper(j), lower + 2));
        }
        return builder.build();
    }
}
