package dev.kerf.api;

import dev.kerf.api.internal.Engine;
import dev.kerf.api.internal.ResultRecorder;
import dev.kerf.mip.MipRequest;
import dev.kerf.mip.MipResult;
import dev.kerf.mip.MipSolver;
import dev.kerf.mip.plugin.Plugin;
import dev.kerf.mip.plugin.Progress;
import dev.kerf.mip.plugin.Solution;
import dev.kerf.mip.plugin.SolveListener;
import dev.kerf.model.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What is to be solved, fixed when the solve is asked for.
 *
 * @param model tells whose variables the answer is about; null for a problem that was given by index
 */
record Job(
        @Nullable Model model,
        Problem problem,
        List<Model.Goal> laterGoals,
        List<GeneratorSeparator.Generator> generators) {

    static Job of(Problem problem) {
        return new Job(null, Objects.requireNonNull(problem, "problem"), List.of(), List.of());
    }

    /** Joins the job and the options, and refuses options that do not fit it. */
    MipRequest request(SolveOptions options) {
        SolveOptions.State state = options.state;
        double[] debugSolution = state.debugSolution;
        if (debugSolution != null && debugSolution.length != problem.columnCount()) {
            throw new IllegalArgumentException("the debug solution has " + debugSolution.length + " values for "
                    + problem.columnCount() + " columns");
        }
        List<Supplier<? extends Plugin>> plugins = new ArrayList<>(state.plugins);
        for (GeneratorSeparator.Generator generator : generators) {
            plugins.add(() -> new GeneratorSeparator(generator, Objects.requireNonNull(model), problem));
        }
        if (state.checkpoint != null && !(plugins.isEmpty() && laterGoals.isEmpty() && debugSolution == null)) {
            throw new IllegalArgumentException(
                    "a checkpoint cannot be combined with plug-ins, lazy constraints, user cuts, several objectives or a debug solution");
        }
        List<SolveListener> listeners = new ArrayList<>(state.listeners);
        for (BiConsumer<Point, Progress> listener : state.incumbentListeners) {
            listeners.add(new SolveListener() {
                @Override
                public void onIncumbent(Solution solution, Progress progress) {
                    listener.accept(point(solution), progress);
                }
            });
        }
        return new MipRequest(
                problem,
                state.settings,
                Engine.plugins(),
                plugins,
                listeners,
                state.log,
                options.startClock(),
                state.start.valuesFor(model, problem),
                state.basis == null ? null : Start.extend(state.basis, problem),
                debugSolution);
    }

    Result run(MipRequest request, SolveOptions options) {
        Path checkpoint = options.state.checkpoint;
        MipResult result = checkpoint != null
                ? CheckpointFile.solve(request, checkpoint)
                : laterGoals.isEmpty() ? MipSolver.solve(request) : Lexicographic.solve(request, laterGoals);
        for (SolveListener listener : request.listeners()) {
            if (listener instanceof ResultRecorder recorder) {
                recorder.record(result);
            }
        }
        return new Result(this, result);
    }

    /** Returns a solution in the model's variables, valued by the first objective. */
    Point point(Solution solution) {
        double[] values = solution.values();
        double objective = laterGoals.isEmpty() ? solution.objective() : problem.objectiveValue(values);
        return new Point(model, values, objective, solution.source());
    }
}
