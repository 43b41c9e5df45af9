package dev.kerf.examples;

import dev.kerf.api.SolveOptions;
import dev.kerf.model.Problem;
import dev.kerf.testkit.Invariants;
import dev.kerf.testkit.ModelKind;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class RoundDownTest {
    private static final Invariants INVARIANTS =
            Invariants.of(SolveOptions.defaults().withPlugin(RoundDown::new));

    @Provide
    Arbitrary<Problem> models() {
        return ModelKind.BINARY.models();
    }

    @Property(tries = 20, seed = "1")
    void answersStayRight(@ForAll("models") Problem problem, @ForAll long seed) {
        INVARIANTS.check(problem, seed);
    }
}
