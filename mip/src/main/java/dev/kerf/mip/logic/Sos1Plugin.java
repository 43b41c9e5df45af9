package dev.kerf.mip.logic;

import dev.kerf.mip.plugin.Plugin;
import dev.kerf.mip.plugin.SearchView;
import dev.kerf.model.Problem;
import dev.kerf.model.SosSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A plug-in that works on the {@link ConflictGraph} of some SOS1 sets, whose members presolve must keep. */
abstract class Sos1Plugin implements Plugin {
    private final List<SosSet> sets;
    private @Nullable ConflictGraph graph;

    Sos1Plugin(List<SosSet> sets) {
        this.sets = sets;
    }

    @Override
    public final Optional<int[]> touchedColumns(Problem original) {
        return Optional.of(ConflictGraph.columnsOf(sets));
    }

    @Override
    public void begin(SearchView search) {
        graph = ConflictGraph.of(sets, search);
    }

    /** Returns the graph in the columns of the search that has begun. */
    final ConflictGraph graph() {
        return Objects.requireNonNull(graph);
    }
}
