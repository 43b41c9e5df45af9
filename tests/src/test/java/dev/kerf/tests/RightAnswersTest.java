package dev.kerf.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.api.SolveOptions;
import dev.kerf.model.Option;
import dev.kerf.model.Problem;
import dev.kerf.testkit.Invariants;
import dev.kerf.testkit.ModelKind;
import dev.kerf.testkit.Soak;
import dev.kerf.testkit.Variation;
import java.time.Duration;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The answer is right, and survives every {@link Variation}. The invariants shrink a failing model themselves. */
class RightAnswersTest {
    private static final Invariants INVARIANTS = Invariants.of(SolveOptions.defaults());

    @Provide
    Arbitrary<Problem> small() {
        return Arbitraries.of(ModelKind.class).filter(ModelKind::isSmall).flatMap(ModelKind::models);
    }

    @Provide
    Arbitrary<Problem> larger() {
        return Arbitraries.of(ModelKind.class).filter(kind -> !kind.isSmall()).flatMap(ModelKind::models);
    }

    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void smallModelsAgreeWithTheOracle(@ForAll("small") Problem problem, @ForAll long seed) {
        INVARIANTS.check(problem, seed);
    }

    @Property(tries = 20, seed = "1", shrinking = ShrinkingMode.OFF)
    void largerModelsAgreeWithPlainBranchAndBound(@ForAll("larger") Problem problem, @ForAll long seed) {
        assertTrue(INVARIANTS.check(problem, seed) > 0);
    }

    @Test
    void eachTechniqueCanBeSwitchedAlone() {
        ModelKind[] kinds = ModelKind.values();
        int count = 0;
        for (Option<?> option : SolveOptions.defaults().available()) {
            if (option.defaultValue() instanceof Boolean on) {
                Invariants switched = Invariants.of(SolveOptions.defaults().withOption(option.name(), "" + !on));
                count++;
                switched.check(kinds[count % kinds.length].generate(count), count, Variation.NONE);
            }
        }
        assertTrue(count > 10);
    }

    /** Runs only when asked for; see docs/testing.md. */
    @Test
    @EnabledIfSystemProperty(named = "kerf.soak", matches = "\\d+")
    void soak() {
        Duration duration = Duration.ofSeconds(Long.getLong("kerf.soak"));
        assertEquals(0, Soak.run(INVARIANTS, duration, Long.getLong("kerf.seed", 0), System.out::println));
    }
}
