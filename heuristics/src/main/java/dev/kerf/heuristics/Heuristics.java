package dev.kerf.heuristics;

import dev.kerf.heuristics.permutation.Ordering;
import dev.kerf.heuristics.permutation.PermutationIls;
import dev.kerf.mip.plugin.Plugin;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The list of built-in heuristics. */
public final class Heuristics {
    private Heuristics() {}

    /** {@return a maker of each heuristic, in the order in which they are called at one point of the search} */
    public static List<Supplier<? extends Plugin>> all() {
        List<Supplier<? extends Plugin>> makers = new ArrayList<>();
        makers.add(PermutationIls::new);
        makers.add(Ordering::new);
        makers.add(OneOpt::new);
        return List.copyOf(makers);
    }
}
