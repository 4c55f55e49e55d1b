package io.appg.data;

import static io.appg.data.Texts.read;
import static io.appg.data.Texts.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.factory.Nd4j;

/** What columns are used for, and what happens to their missing cells. */
class ColumnsTest {
    private static final String TABLE = "a,b,c,d\n1,2,3,4\n5,6,7,8\n";
    private static final String GAPPY = "x,kind,y\n1,red,0\nNA,red,1\n5,?,1\n9,blue,\n,blue,0\nNaN,red,1\n";
    private static final ReadOptions DETECT = ReadOptions.defaults();

    private static String numbered(String header, IntFunction<String> row) {
        return IntStream.range(0, 40).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    @Test
    void columnsAreGivenByNameOrByPositionFromOne() {
        assertThat(rows(TABLE)).startsWith("4: 1 2 3");
        assertThat(rows(read(TABLE, DETECT.withLabel("b")))).startsWith("2: 1 3 4");
        assertThat(rows(read(TABLE, DETECT.withLabel("B")))).startsWith("2: 1 3 4");
        assertThat(rows(read(TABLE, DETECT.withLabel("1")))).startsWith("1: 2 3 4");
        assertThat(rows(read(TABLE, DETECT.withIgnore("1-2")))).startsWith("4: 3");
        assertThat(rows(read(TABLE, DETECT.withIgnore("a").withWeight("d")))).startsWith("3: 2");
        assertThat(read(TABLE, DETECT.withCategorical("a")).featureNames()).containsExactly("a=1", "a=5", "b", "c");
    }

    @Test
    void rowNamesCanBeTheLabel() {
        assertThat(rows(read(",a\ncat,1\ndog,2\n", DETECT.withLabel("1")))).containsExactly("cat: 1", "dog: 2");
    }

    @Test
    void missingFeaturesAreFilledInAndCounted() {
        Dataset data = read(GAPPY);

        assertThat(rows(data)).containsExactly("0: 1 0 1", "1: 3 0 1", "1: 5 0 1", "0: 3 1 0", "1: 3 0 1");
        assertThat(data.warnings()).hasSize(2).contains("Skipped 1 row without a label.");
        assertThat(data.warnings().get(1)).contains("4 missing cells", "3 in 'x'", "1 in 'kind'");
    }

    @Test
    void rowsWithMissingCellsCanBeDroppedOrRefused() {
        Dataset dropped = read(GAPPY, DETECT.withMissing(Missing.DROP));

        assertThat(rows(dropped)).containsExactly("0: 1 1");
        assertThat(dropped.warnings()).contains("Skipped 4 rows with missing cells.");
        assertThatThrownBy(() -> read(GAPPY, DETECT.withMissing(Missing.FAIL)))
                .hasMessageContaining("line 3: 'x' is missing");
    }

    @Test
    void theWordsForMissingCanBeReplaced() {
        Dataset data = read("x,land,y\n2,NA,0\n-999,ZA,1\n4,NA,1\n", DETECT.withMissingValues("-999"));

        assertThat(data.featureNames()).containsExactly("x", "land=NA", "land=ZA");
        assertThat(rows(data)).containsExactly("0: 2 1 0", "1: 3 0 1", "1: 4 1 0");
    }

    @Test
    void doubtfulColumnsGetAWarning() {
        assertWarns(numbered("who,x,y", r -> "p" + r + "," + r % 3 + "," + r % 2), "'who' looks like an id");
        assertWarns(numbered("n,x,y", r -> r + "," + r % 3 + "," + r % 2), "'n' looks like an id");
        assertWarns(numbered("userId,x,y", r -> 7 * r + "," + r % 3 + "," + r % 2), "'userId' looks like an id");
        assertWarns(numbered("mass,y", r -> r % 25 + " kg," + r % 2), "'0 kg', which were read as 25 categories");
        assertWarns("x,sex,y\n1,male,0\n2,MALE,1\n", "both 'male' and 'MALE'");
        assertWarns("x,y\n1,caf\u00E9\n2,cafe\u0301\n", "The label has both");
        assertWarns("x,note,y\n1,7,0\n2,n.d.,1\n3,n.d.,1\n", "'note' has more words than numbers");
        assertWarns("target,x\n0,2\n1,3\n", "the last column, 'x', and not 'target'");
    }

    @Test
    void guessesThatCouldBeWrongGetAWarning() {
        assertWarns("shop,x,y\nA,1,2\nB,3,4\nTotal,4,6\n", "looks like a total");
        assertWarns("x;y\n1.234;0\n5.678;1\n", "'1.234' and its like with a decimal point");
        assertWarns("red,big\nblue,small\ngreen,tiny\n", "Read line 1 as the columns' names");
        assertWarns("0,1,2\n5,7,1\n6,3,0\n", "Read line 1 as data");
        assertWarns("Sales\nx,y\n1,0\n2,1\n", "Skipped 1 line above the table, starting with 'Sales'");
        assertWarns(",x,y\n0,1,0\n1,2,1\n", "as row names");
    }

    @Test
    void aCleanTableGetsNoWarning() {
        assertThat(read(numbered("x,kind,y", r -> r * r + ",k" + r % 3 + "," + r % 2))
                        .warnings())
                .isEmpty();
    }

    @Test
    void theChecksumIsThatOfTheFile() {
        assertThat(read("1,0\n2,1\n").checksum())
                .isEqualTo("025589945457da7be45e3ed9be99ff4a6b63a740adea84dd3b541044517812c6");
    }

    @Test
    void arraysAreCopiedAndFilledIn() {
        double[][] features = {{1, 0}, {Double.NaN, 2}, {5, 4}};
        Dataset numbers = Dataset.of(features, new double[] {0, 1, 0.5});
        Dataset texts = Dataset.of(features, List.of("a", "b", "a"));
        Dataset nd4j = Dataset.of(Nd4j.createFromArray(features).dup('f'), Nd4j.createFromArray(0, 1, 0.5));
        features[0][0] = 99;

        assertThat(rows(numbers))
                .containsExactly("0: 1 0", "1: 3 2", "0.5: 5 4")
                .isEqualTo(rows(nd4j));
        assertThat(rows(texts)).containsExactly("a: 1 0", "b: 3 2", "a: 5 4");
        assertThat(nd4j.checksum()).isEqualTo(numbers.checksum()).isNotEqualTo(texts.checksum());
    }

    @Test
    void unusableArraysAreRefused() {
        double[] two = {0, 1};

        assertThatThrownBy(() -> Dataset.of(new double[][] {{1}}, two)).hasMessageContaining("2 labels for 1 rows");
        assertThatThrownBy(() -> Dataset.of(new double[][] {{1}, {1, 2}}, two))
                .hasMessageContaining("Row 1 has 2 values");
        assertThatThrownBy(() -> Dataset.of(new double[][] {{1}, {Double.POSITIVE_INFINITY}}, two))
                .hasMessageContaining("Row 1: a feature is Infinity");
        assertThatThrownBy(() -> read(TABLE).withWeights(new double[] {1, -1}))
                .hasMessageContaining("Weight 1 is -1.0");
        assertThatThrownBy(() -> read(TABLE).withWeights(new double[2]))
                .hasMessageContaining("every row has the weight 0");
    }

    private static void assertWarns(String text, String warning) {
        assertThat(read(text).warnings()).singleElement().asString().contains(warning);
    }
}
