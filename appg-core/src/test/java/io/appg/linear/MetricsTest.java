package io.appg.linear;

import static io.appg.linear.Fits.L2_OF_2;
import static io.appg.linear.Fits.fit;
import static io.appg.linear.Fits.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.appg.Result;
import io.appg.data.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Figures with many digits are from scikit-learn 1.2.1's {@code metrics}, on the models of {@link FittingTest}. */
class MetricsTest {
    /** Predicts yes above 0, by symmetry. */
    private static final Model SIGN = fit("x,y\n-2,no\n-1,no\n1,yes\n2,yes\n");

    @Test
    void twoClassesAgreeWithScikitLearn() {
        Metrics metrics = fit(table("two"), L2_OF_2).evaluate(table("two"));

        assertThat(metrics.accuracy()).isEqualTo(0.7);
        assertThat(metrics.logLoss()).isCloseTo(0.5333094093692775, within(1e-8));
        assertThat(metrics.auc()).isCloseTo(0.8571428571428572, within(1e-15));
        assertThat(metrics).hasToString("accuracy 0.7000 and log loss 0.5333 on 10 rows");
        assertThatThrownBy(metrics::rmse).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void threeClassesAgreeWithScikitLearn() {
        LinearProblem linear = LinearProblem.of(table("three"), L2_OF_2);
        Result result = Fits.solve(linear.problem());
        Metrics metrics = linear.model(result).evaluate(table("three"));
        List<String> classes = metrics.classes();

        assertThat(metrics.logLoss()).isCloseTo(0.647382741050932, within(1e-8));
        assertThat(classes.stream().flatMap(actual -> classes.stream().map(guess -> metrics.confusion(actual, guess))))
                .containsExactly(5L, 0L, 0L, 1L, 2L, 0L, 2L, 0L, 0L);
        assertThat(classes).map(metrics::precision).containsExactly(5.0 / 8, 1.0, Double.NaN);
        assertThat(classes).map(metrics::recall).containsExactly(1.0, 2.0 / 3, 0.0);
        assertThat(linear.trainingScore(result)).isEqualTo(0.7);
    }

    @Test
    void aRegressionAgreesWithScikitLearn(@TempDir Path folder) throws IOException {
        LinearProblem linear = LinearProblem.of(table("amount"), L2_OF_2);
        Result result = Fits.solve(linear.problem());
        Metrics metrics = linear.model(result).evaluate(Files.writeString(folder.resolve("test.csv"), Fits.TABLE));

        assertThat(metrics.rmse()).isCloseTo(0.6435915270577189, within(1e-8));
        assertThat(metrics.mae()).isCloseTo(0.46904348210743174, within(1e-8));
        assertThat(metrics.r2()).isCloseTo(0.9379460593707136, within(1e-8));
        assertThat(linear.trainingScore(result)).isCloseTo(0.6435915270577189, within(1e-8));
    }

    /** Of the four pairs, three are in order and one is a tie. */
    @Test
    void aTieCountsHalfInTheAuc() {
        assertThat(SIGN.evaluate(Texts.read("x,y\n1,no\n2,no\n2,yes\n3,yes\n")).auc())
                .isEqualTo(3.5 / 4);
        assertThat(SIGN.evaluate(Texts.read("x,y\n1,no\n2,no\n")).auc()).isNaN();
    }

    @Test
    void aConfidentMistakeHasAFiniteLogLoss() {
        assertThat(SIGN.evaluate(Texts.read("x,y\n1e6,no\n")).logLoss())
                .isCloseTo(1e6 * SIGN.weights()[0][0], within(1e-6));
    }

    @Test
    void anUnknownLabelCountsAsWrong() {
        Metrics metrics = SIGN.evaluate(Texts.read("x,y\n1,yes\n1,maybe\n"));

        assertThat(metrics.accuracy()).isEqualTo(0.5);
        assertThat(metrics.warnings()).singleElement().asString().contains("1 row", "'maybe'");
        assertThatThrownBy(() -> SIGN.evaluate(Texts.read("x,y\n1,1\n-1,0\n")))
                .hasMessageContaining("none of its labels");
    }

    /** The Adult test file ends each label with a full stop, and its training file does not. */
    @Test
    void anotherSpellingOfALabelIsRecognised() {
        Metrics metrics = SIGN.evaluate(Texts.read("x,y\n1,yes.\n-1,No\n"));

        assertThat(metrics.accuracy()).isEqualTo(1);
        assertThat(metrics.warnings()).singleElement().asString().contains("'yes.' as 'yes'");
        assertThat(fit("-1 1:-1\n+1 1:1\n").evaluate(Texts.read("1.0 1:3\n")).accuracy())
                .isEqualTo(1);
    }
}
