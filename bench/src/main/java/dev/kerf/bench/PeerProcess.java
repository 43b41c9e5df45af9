package dev.kerf.bench;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import dev.kerf.io.ModelFiles;
import dev.kerf.io.SolutionFiles;
import dev.kerf.model.Problem;
import dev.kerf.model.Row;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/** Solves one model with a peer, in a process that native code may take down, and answers as {@code kerf solve} does. */
public final class PeerProcess {
    private PeerProcess() {}

    /** Takes the solver, the model file, the time limit and the solution file. */
    public static void main(String[] words) throws IOException {
        Problem problem = ModelFiles.read(Path.of(words[1]));

        double seconds = Double.parseDouble(words[2]);
        Contender peer = Contender.named(words[0]);
        Claim claim = peer == Contender.OJALGO ? withOjAlgo(problem, seconds) : withOrTools(peer, problem, seconds);
        double[] point = claim.point();
        if (point != null) {
            SolutionFiles.write(problem, point, Path.of(words[3]));
        }
        System.out.println("{\"status\": \"" + claim.status() + "\", \"solve_seconds\": " + claim.seconds() + "}");
        System.exit(0);
    }

    private static Claim withOrTools(Contender peer, Problem problem, double seconds) {
        Loader.loadNativeLibraries();
        MPModelRequest.Builder request =
                MPModelRequest.newBuilder().setModel(protoOf(problem)).setSolverTimeLimitSeconds(seconds);
        if (peer == Contender.SCIP) {
            request.setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
                    .setSolverSpecificParameters("limits/gap = 1e-4");
        } else {
            request.setSolverType(
                            problem.integerCount() > 0
                                    ? MPModelRequest.SolverType.HIGHS_MIXED_INTEGER_PROGRAMMING
                                    : MPModelRequest.SolverType.HIGHS_LINEAR_PROGRAMMING)
                    .setSolverSpecificParameters("threads=1");
        }
        MPModelRequest built = request.build();
        long started = System.nanoTime();
        MPSolutionResponse response = MPSolver.solveWithProto(built);
        double whole = (System.nanoTime() - started) / 1e9;
        double reported = response.getSolveInfo().getSolveWallTimeSeconds();
        String status =
                switch (response.getStatus()) {
                    case MPSOLVER_OPTIMAL -> "optimal";
                    case MPSOLVER_INFEASIBLE -> "infeasible";
                    case MPSOLVER_UNBOUNDED -> "unbounded";
                    default -> whole >= seconds ? "time_limit" : "failed";
                };
        double[] point = response.getVariableValueList().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        return new Claim(status, reported > 0 ? reported : whole, point.length == problem.columnCount() ? point : null);
    }

    private static MPModelProto protoOf(Problem problem) {
        MPModelProto.Builder model =
                MPModelProto.newBuilder().setMaximize(problem.maximize()).setObjectiveOffset(problem.offset());
        for (int j = 0; j < problem.columnCount(); j++) {
            model.addVariableBuilder()
                    .setLowerBound(problem.lower(j))
                    .setUpperBound(problem.upper(j))
                    .setObjectiveCoefficient(problem.cost(j))
                    .setIsInteger(problem.isInteger(j));
        }
        for (int i = 0; i < problem.rowCount(); i++) {
            Row row = problem.row(i);
            MPConstraintProto.Builder constraint =
                    model.addConstraintBuilder().setLowerBound(row.lower()).setUpperBound(row.upper());
            for (int k = 0; k < row.size(); k++) {
                constraint.addVarIndex(row.column(k)).addCoefficient(row.coefficient(k));
            }
        }
        return model.build();
    }

    private static Claim withOjAlgo(Problem problem, double seconds) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        for (int j = 0; j < problem.columnCount(); j++) {
            Variable column = model.addVariable().integer(problem.isInteger(j)).weight(problem.cost(j));
            column.lower(finite(problem.lower(j))).upper(finite(problem.upper(j)));
        }
        for (int i = 0; i < problem.rowCount(); i++) {
            Row row = problem.row(i);
            Expression sum = model.addExpression().lower(finite(row.lower())).upper(finite(row.upper()));
            for (int k = 0; k < row.size(); k++) {
                sum.set(row.column(k), row.coefficient(k));
            }
        }
        model.options.time_abort = (long) (1000 * seconds);
        model.options.time_suffice = model.options.time_abort;
        model.options.integer(IntegerStrategy.DEFAULT.withParallelism(() -> 1).withGapTolerance(NumberContext.of(5)));
        long started = System.nanoTime();
        Optimisation.Result result = problem.maximize() ? model.maximise() : model.minimise();
        double taken = (System.nanoTime() - started) / 1e9;
        String status =
                switch (result.getState()) {
                    case OPTIMAL, DISTINCT -> "optimal";
                    case INFEASIBLE -> "infeasible";
                    case UNBOUNDED -> "unbounded";
                    default -> "failed";
                };
        return new Claim(
                taken >= seconds ? "time_limit" : status,
                taken,
                result.getState().isFeasible() ? result.toRawCopy1D() : null);
    }

    private static java.math.@Nullable BigDecimal finite(double number) {
        return Double.isFinite(number) ? java.math.BigDecimal.valueOf(number) : null;
    }
}
