package io.appg.examples;

import io.appg.Evaluation;
import io.appg.Objective;
import io.appg.Problem;
import io.appg.Result;
import io.appg.actors.Appg;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Your own objective: four depots, each with private customers, choose one site that is close to them all. */
public final class CustomObjective {
    private static final double[][][] CUSTOMERS = {
        {{0, 0}, {1, 3}}, {{8, 0}, {7, 3}}, {{8, 6}, {4, 40}}, {{0, 6}, {4, -34}},
    };

    private CustomObjective() {}

    public static void main(String[] args) {
        List<Objective> depots =
                Arrays.stream(CUSTOMERS).map(CustomObjective::distanceTo).toList();

        Result result = Appg.solve(Problem.of(2, depots));

        INDArray site = result.solutionOrThrow();
        System.out.println(result.message());
        System.out.printf(Locale.ROOT, "The best site is (%.3f, %.3f).%n", site.getDouble(0), site.getDouble(1));
    }

    /** Returns Σ √(1 + ‖x − customer‖²), a smooth distance that far-off customers cannot dominate. */
    private static Objective distanceTo(double[][] customers) {
        return x -> {
            double value = 0;
            INDArray gradient = Nd4j.zeros(DataType.DOUBLE, 2);
            for (double[] customer : customers) {
                INDArray offset = x.sub(Nd4j.createFromArray(customer));
                double distance = Math.hypot(1, offset.norm2Number().doubleValue());
                value += distance;
                gradient.addi(offset.divi(distance));
            }
            return new Evaluation(value, gradient);
        };
    }
}
