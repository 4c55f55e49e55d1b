package io.appg.examples;

import io.appg.Evaluation;
import io.appg.Objective;
import io.appg.Problem;
import io.appg.Result;
import io.appg.actors.Appg;
import java.util.List;
import java.util.Locale;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * A problem that is not convex but meets the PL condition: policy optimisation for a linear-quadratic regulator. All nodes
 * steer a cart, s' = As + Bu, by u = −Ks. Each knows only its own costs of the state and the input, and they seek the K
 * that is best for their sum.
 */
public final class LqrPolicy {
    private static final INDArray A = Nd4j.createFromArray(new double[][] {{1, 1}, {0, 1}});
    private static final INDArray B = Nd4j.createFromArray(new double[][] {{0}, {1}});
    private static final INDArray IDENTITY = diagonal(1, 1);

    private LqrPolicy() {}

    public static void main(String[] args) {
        List<Objective> costs =
                List.of(cost(diagonal(1, 0), 0.1), cost(diagonal(0, 1), 0.1), cost(diagonal(0, 0), 0.8));
        INDArray stabilising = Nd4j.createFromArray(0.2, 0.9);

        Result result = Appg.solve(Problem.of(2, costs).withStart(stabilising));

        INDArray gain = result.solutionOrThrow();
        System.out.println(result.message());
        System.out.printf(Locale.ROOT, "The best gain is K = (%.4f, %.4f).%n", gain.getDouble(0), gain.getDouble(1));
    }

    /** Returns the expected Σ sᵀQs + r·u² from a standard normal state, with its gradient (Fazel and others, 2018). */
    private static Objective cost(INDArray q, double r) {
        return x -> {
            INDArray gain = x.reshape(1, 2);
            INDArray loop = A.sub(B.mmul(gain));
            if (!isStable(loop)) {
                return new Evaluation(Double.POSITIVE_INFINITY, x);
            }
            INDArray costToGo = sumOverTime(
                    loop.transpose(), q.add(gain.transpose().mmul(gain).mul(r)));
            INDArray covariance = sumOverTime(loop, IDENTITY);
            INDArray gradient = gain.mul(r)
                    .sub(B.transpose().mmul(costToGo).mmul(loop))
                    .mmul(covariance)
                    .mul(2);
            return new Evaluation(costToGo.getDouble(0, 0) + costToGo.getDouble(1, 1), gradient.reshape(2));
        };
    }

    /** Jury's test: both eigenvalues lie inside the unit circle. */
    private static boolean isStable(INDArray loop) {
        double[][] m = loop.toDoubleMatrix();
        double determinant = m[0][0] * m[1][1] - m[0][1] * m[1][0];
        return determinant < 1 && Math.abs(m[0][0] + m[1][1]) < 1 + determinant;
    }

    /** Returns Σₜ MᵗW(Mᵀ)ᵗ, doubling the number of terms at each turn. */
    private static INDArray sumOverTime(INDArray m, INDArray w) {
        INDArray sum = w;
        for (INDArray power = m; power.amaxNumber().doubleValue() > 1e-9; power = power.mmul(power)) {
            sum = sum.add(power.mmul(sum).mmul(power.transpose()));
        }
        return sum;
    }

    private static INDArray diagonal(double first, double second) {
        return Nd4j.createFromArray(new double[][] {{first, 0}, {0, second}});
    }
}
