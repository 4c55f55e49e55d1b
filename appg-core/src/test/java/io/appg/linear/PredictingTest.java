package io.appg.linear;

import static io.appg.linear.Fits.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.appg.data.ReadOptions;
import io.appg.data.Texts;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.factory.Nd4j;

class PredictingTest {
    private static final String TRAINING = "x,city,y\n1,New York,0.5\n2,Oslo,4\n3,New York,2\n6,Oslo,7.5\n4,Oslo,5\n";
    private static final Model MODEL = fit(TRAINING);

    @TempDir
    Path folder;

    private List<String> warnings = List.of();

    private static double expected(double x, int city) {
        double[] weights = MODEL.weights()[0];
        return MODEL.intercepts()[0] + x * weights[0] + (city < 0 ? 0 : weights[1 + city]);
    }

    private List<Double> predict(Model model, String text) throws IOException {
        List<Double> values = new ArrayList<>();
        Path file = Files.writeString(folder.resolve("new"), text);
        warnings = model.predict(file, ReadOptions.defaults(), prediction -> values.add(prediction.value()));
        return values;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,city,y\n1.5,Oslo,0\n2,New York,\n",
                "x,city\n1.5,Oslo\n2,New York\n",
                "note,City,y,X\nhello,Oslo,?,1.5\n7,New York,word,2\n",
                ",x,city\n0,1.5,Oslo\n1,2.0,New York\n",
                "city;x\r\nOslo;1,5\r\n\r\nNew York;2\r\n",
                "1.5,Oslo,0\n2,New York,0\n",
                "1.5,Oslo\n2,New York\n"
            })
    void columnsAreMatchedByNameOrElseByPosition(String text) throws IOException {
        assertThat(predict(MODEL, text)).containsExactly(expected(1.5, 1), expected(2, 0));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aNameThatRRewroteIsFoundButNeverAnotherColumnOfTheModel() throws IOException {
        Model spaced = fit("fixed acid,x,X,y\n1,2,0,0.5\n2,1,1,2\n3,5,1,3\n");

        assertThat(predict(spaced, "X,x,fixed.acid\n1,2,3\n"))
                .containsExactly(spaced.predict(new double[] {3, 2, 1}).value());
        assertThatThrownBy(() -> predict(spaced, "x,fixed acid\n2,3\n")).hasMessageContaining("no column 'X'");
    }

    @Test
    void missingCellsAreFilledInAsInTraining() throws IOException {
        assertThat(predict(MODEL, "x,city\nNA,New York\n100,\n")).containsExactly(expected(3.2, 0), expected(100, 1));
    }

    @Test
    void anUnseenCategoryAddsNothing() throws IOException {
        assertThat(predict(MODEL, "x,city\n1,Rome\n")).containsExactly(expected(1, -1));
        assertThat(warnings).containsExactly("Ignored 1 value that training did not see, such as 'Rome' in 'city'.");
    }

    @Test
    void anotherSpellingOfACategoryIsRecognisedUnlessItIsAmbiguous() throws IOException {
        assertThat(predict(MODEL, "x,city\n1,OSLO\n")).containsExactly(expected(1, 1));
        assertThat(warnings).singleElement().asString().contains("'OSLO' as 'Oslo'");

        Model cased = fit("x,k,y\n0,ab,0.5\n0,AB,4\n0,7,1\n0,ab,1\n");
        assertThat(predict(cased, "x,k\n0,Ab\n0,7.0\n"))
                .containsExactly(cased.intercepts()[0], cased.intercepts()[0] + cased.weights()[0][1]);
    }

    @Test
    void aRowOfEmptyCellsKeepsItsPlace() throws IOException {
        assertThat(predict(MODEL, ",\nx,city\n,\n1,Oslo\n,\n2,Oslo\n,\n,\n"))
                .containsExactly(expected(3.2, 1), expected(1, 1), expected(3.2, 1), expected(2, 1));
        assertThat(warnings).contains("Skipped 2 rows of empty cells at the end.");
    }

    @Test
    void aLoneRowIsNotTakenForAHeader() throws IOException {
        Model words = fit("colour,size,y\nred,big,0.5\nblue,small,2\nred,small,1\n");

        assertThat(predict(words, "blue,big\n"))
                .containsExactly(
                        words.predict(Map.of("colour", "blue", "size", "big")).value());
        assertThat(predict(words, "colour,size\n")).isEmpty();
    }

    @Test
    void aLoneColumnIsNotSplit() throws IOException {
        Model line = fit("x,y\n1,0.5\n2,2\n3,3\n");
        double[] values = Stream.of(1.5, Double.NaN, 2.5)
                .mapToDouble(x -> line.predict(new double[] {x}).value())
                .toArray();

        assertThat(predict(line, "x\n1,5\n\"\"\n2,5\n")).containsExactly(values[0], values[1], values[2]);
    }

    @Test
    void namesThatAreNumbersAreStillAHeader() throws IOException {
        Model numbered = fit("0,1,2\n0.5,1,0.5\n1.5,3,2\n2.5,2,3\n");

        assertThat(predict(numbered, "0,1\n4,5\n"))
                .containsExactly(numbered.predict(new double[] {4, 5}).value());
    }

    @Test
    void aMarkerForMissingCarriesOverFromTraining() throws IOException {
        Model marked = fit(
                Texts.read("x,y\n1,0.5\n-999,2\n5,3\n", ReadOptions.defaults().withMissingValues("-999")),
                Fits.L2_OF_2);

        assertThat(predict(marked, "x\n-999\n")).isEqualTo(predict(marked, "x\n3\n"));
    }

    @Test
    void trainingsDecimalMarkSettlesOnlyWhatIsInDoubt() throws IOException {
        Model german = fit(
                Texts.read(
                        "x\ty\n1.000\t0,5\n2.000\t2\n5\t3\n",
                        ReadOptions.defaults().withDecimal(',')),
                Fits.L2_OF_2);

        assertThat(predict(german, "x\tnote\n1.234\ta\n"))
                .containsExactly(german.predict(new double[] {1234}).value());
        assertThat(warnings).singleElement().asString().contains("decimal comma");
        assertThat(predict(german, "x\tnote\n1.5\ta\n"))
                .containsExactly(german.predict(new double[] {1.5}).value());
    }

    @Test
    void trainingsCodePageServesForTextThatIsNotUnicode() throws IOException {
        Charset polish = Charset.forName("windows-1250");
        String text = "x,city,y\n1,Łomża,0.5\n2,Oslo,2\n4,Oslo,3\n";
        Model model =
                fit(Texts.read(text.getBytes(polish), ReadOptions.defaults().withEncoding(polish)), Fits.L2_OF_2);
        Metrics legacy = model.evaluate(Files.writeString(folder.resolve("legacy"), text, polish));

        assertThat(legacy.rmse())
                .isEqualTo(model.evaluate(Files.writeString(folder.resolve("unicode"), text))
                        .rmse());
        assertThat(legacy.warnings()).singleElement().asString().contains("windows-1250");
    }

    @Test
    void aSparseFileMayBeNarrowerOrWider() throws IOException {
        Model sparse = fit("0.5 1:1\n2 2:1 3:1\n4 3:2\n");
        double first = sparse.intercepts()[0] + 2 * sparse.weights()[0][0];

        assertThat(predict(sparse, "0 1:2\n0\n")).containsExactly(first, sparse.intercepts()[0]);
        assertThat(predict(sparse, "1:2 9:5\n")).containsExactly(first);
        assertThat(warnings).singleElement().asString().contains("index 9");
        assertThat(sparse.predict(Map.of("1", 2, "9", 5)).value()).isEqualTo(first);
        assertThat(sparse.predict(new double[] {2, 0, 0}).value()).isEqualTo(first);
    }

    @Test
    void mapsAndDatasetsGiveTheSameBitsAsFiles() {
        assertThat(MODEL.inputNames()).containsExactly("x", "city");
        assertThat(MODEL.labelName()).contains("y");
        assertThat(MODEL.predict(Map.of("x", 2, "city", "Oslo", "other", 1)).value())
                .isEqualTo(expected(2, 1));
        assertThat(MODEL.predict(Map.of("x", "2", "city", Double.NaN)).value()).isEqualTo(expected(2, 1));
        assertThat(MODEL.predict(Texts.read("city,x,y\nRome,1,0\nOslo,2,0\n")))
                .extracting(Prediction::value)
                .containsExactly(expected(1, -1), expected(2, 1));
    }

    @Test
    void probabilitiesSurviveHugeScores() {
        Model model = fit(Fits.table("three"), Fits.L2_OF_2);
        Prediction prediction = model.predict(Nd4j.createFromArray(new double[][] {{1e6, 0, 0}}))
                .get(0);

        assertThat(prediction.label()).isEqualTo("b");
        assertThat(prediction.probabilities()).containsExactly(0.0, 1.0, 0.0);
    }

    @Test
    void rowsThatDoNotFitTheModelAreRefused() {
        assertThatThrownBy(() -> predict(MODEL, "x,town\n1,Oslo\n"))
                .hasMessageContaining("no column 'city', which the model needs");
        assertThatThrownBy(() -> predict(MODEL, "1,Oslo,2,3\n"))
                .hasMessageContaining("has 4 columns, but the model was trained on 3");
        assertThatThrownBy(() -> predict(MODEL, "x,city\nten,Oslo\n"))
                .hasMessageContaining("line 2, column 1 ('x'): 'ten' is not a number");
        assertThatThrownBy(() -> predict(MODEL, "1 1:2 2:1\n")).hasMessageContaining("trained on a table");
        assertThatThrownBy(() -> MODEL.predict(Map.of("x", 1))).hasMessageContaining("no column 'city'");
        assertThatThrownBy(() -> MODEL.predict(new double[] {1, 2})).hasMessageContaining("'city' holds text");
    }
}
