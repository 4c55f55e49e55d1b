package io.appg.data;

import static io.appg.data.Texts.read;
import static io.appg.data.Texts.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, as different programs and people save it. */
class TableFormsTest {
    private static final String CLEAN = "size,city,sold\n1.5,Köln,yes\n-2000.25,New York,no\n3,Köln,no\n";
    private static final ReadOptions DETECT = ReadOptions.defaults();

    private static void assertIsTheTable(Dataset data) {
        assertThat(data.featureNames()).containsExactly("size", "city=Köln", "city=New York");
        assertThat(data.labelName()).contains("sold");
        assertThat(rows(data)).containsExactly("yes: 1.5 1 0", "no: -2000.25 0 1", "no: 3 1 0");
    }

    static Stream<Arguments> forms() {
        String german = CLEAN.replace(',', ';').replace('.', ',');
        return Stream.of(
                arguments("clean", CLEAN),
                arguments("no last line end", CLEAN.strip()),
                arguments("Excel, UTF-8", "\uFEFF" + CLEAN.replace("\n", "\r\n")),
                arguments("Excel, old Mac", CLEAN.replace('\n', '\r')),
                arguments("Excel, German", german),
                arguments("Excel, German thousands", german.replace("2000", "2.000")),
                arguments("Excel, French thousands", german.replace("2000", "2\u202F000")),
                arguments("Excel, tabs", CLEAN.replace(',', '\t')),
                arguments("Excel, sep line", "sep=|\n" + CLEAN.replace(',', '|')),
                arguments("Excel, thousands", CLEAN.replace("-2000.25", "\"-2,000.25\"")),
                arguments(
                        "Excel, accounting",
                        CLEAN.replace("-2000.25", "\" $(2,000.25)\"").replace("1.5", " $1.50 ")),
                arguments("Excel, percent", CLEAN.replace("1.5", "150%")),
                arguments(
                        "Excel, empty rows and columns",
                        ",,,,,\n" + CLEAN.replaceAll("(?m)^(.+)$", ",,$1,") + ",,,,,\n"),
                arguments("Excel, title", "Sales of 2024,,\n,,\n" + CLEAN),
                arguments("title lines", "Sales\nExported on Monday, 4 March\n\n" + CLEAN),
                arguments("comments", "# made by hand\n" + CLEAN + "# the end\n"),
                arguments("blank lines", CLEAN.replace("\n", "\n\n \n")),
                arguments("padded", CLEAN.replace(",", " ,\u00A0 ")),
                arguments("padded quotes", CLEAN.replace(",New York,", ", \"New York\" ,")),
                arguments(
                        "single quotes", CLEAN.replace("New York", "'New York'").replace("Köln", "'Köln'")),
                arguments("DOS end of file", CLEAN + "\u001A"),
                arguments("R write.csv", """
                        "","size","city","sold"
                        "1",1.5,"Köln","yes"
                        "2",-2000.25,"New York","no"
                        "3",3e+00,"Köln","no"
                        """),
                arguments("R write.csv2", """
                        "";"size";"city";"sold"
                        "1";1,5;"Köln";"yes"
                        "2";-2000,25;"New York";"no"
                        "3";3;"Köln";"no"
                        """),
                arguments("R write.table", """
                        "size" "city" "sold"
                        "1" 1.5 "Köln" "yes"
                        "2" -2000.25 "New York" "no"
                        "3" 3 "Köln" "no"
                        """),
                arguments("pandas", ",size,city,sold\n0,1.5,Köln,yes\n1,-2000.25,New York,no\n2,3.0,Köln,no\n"),
                arguments(
                        "pandas, saved twice",
                        ",Unnamed: 0,size,city,sold\n0,0,1.5,Köln,yes\n1,1,-2000.25,New York,no\n2,2,3.0,Köln,no\n"),
                arguments("aligned by spaces", """
                            size  city        sold
                             1.5  Köln        yes
                        -2000.25  "New York"  no
                               3\tKöln        no
                        """));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forms")
    void everyFormGivesTheSameRows(String form, String text) {
        assertIsTheTable(read(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "windows-1252"})
    void encodingsAreDetected(String encoding) {
        Dataset data = read(CLEAN.getBytes(Charset.forName(encoding)), DETECT);

        assertIsTheTable(data);
        assertThat(data.warnings()).as("only a code page is a guess").hasSize(encoding.startsWith("windows") ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({"windows-1251,Москва,Тула", "Shift_JIS,とうきょう東京,おおさか大阪"})
    void otherScriptsAreDetected(String encoding, String one, String other) {
        String text = "x,y\n" + ("1," + one + "\n2," + other + "\n").repeat(5);

        assertThat(rows(read(text.getBytes(Charset.forName(encoding)), DETECT))).startsWith(one + ": 1", other + ": 2");
    }

    @Test
    void theFirstAccentMayComeLate() {
        String text = "x,y\n" + "1,a\n".repeat(100_000) + "2,é\n";

        assertThat(rows(read(text.getBytes(StandardCharsets.ISO_8859_1), DETECT)))
                .endsWith("é: 2");
    }

    @Test
    void gzipOfSeveralMembersAndBzip2AreUnpacked() throws IOException {
        ByteArrayOutputStream gzip = new ByteArrayOutputStream();
        for (String line : CLEAN.split("(?<=\n)", -1)) {
            try (OutputStream member = new GZIPOutputStream(gzip)) {
                member.write(line.getBytes(UTF_8));
            }
        }
        ByteArrayOutputStream bzip2 = new ByteArrayOutputStream();
        try (OutputStream packer =
                new org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream(bzip2)) {
            packer.write(CLEAN.getBytes(UTF_8));
        }

        assertIsTheTable(read(gzip.toByteArray(), DETECT));
        assertIsTheTable(read(bzip2.toByteArray(), DETECT));
        assertThatThrownBy(() -> read(Arrays.copyOf(gzip.toByteArray(), 20), DETECT))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("ends too early");
    }

    @Test
    void eachGuessHasAnOverride() {
        String text = "1,2,3\n4,5,6\nsize~city~sold\n1,5~^Köln^~yes\n-2.000,25~^New York^~no\n3~Köln~no\n";
        ReadOptions options = DETECT.withSkip(2)
                .withFormat(Format.TABLE)
                .withSeparator('~')
                .withQuote('^')
                .withHeader(true)
                .withDecimal(',')
                .withEncoding(Charset.forName("IBM850"));

        assertIsTheTable(read(text.getBytes(Charset.forName("IBM850")), options));
        assertThat(rows(read("a,b\nc,d\n", DETECT.withHeader(false)))).containsExactly("b: 1 0", "d: 0 1");
        assertThat(read("a,y\n\"x,0\nz,1\n", DETECT.withQuote('\0')).featureNames())
                .containsExactly("a=\"x", "a=z");
    }

    @Test
    void quotedCellsHoldSeparatorsQuotesAndLineEnds() {
        Dataset data = read("\"a\nb\",y\n1,\"x,\"\"z\"\"\"\n2,\"two\nlines\"\n");

        assertThat(data.featureNames()).containsExactly("a\nb");
        assertThat(rows(data)).containsExactly("x,\"z\": 1", "two\nlines: 2");
    }

    @Test
    void headersThatAreNotWordsAreRecognised() {
        assertThat(read("0,1,2\n1.5,2.5,0\n2.5,3.5,1\n").featureNames())
                .as("pandas")
                .containsExactly("0", "1");
        assertThat(read("# a b y\n1.0e+00 2.0e+00 0\n3 4 1\n").featureNames())
                .as("NumPy")
                .containsExactly("a", "b");
        assertThat(read("2019,2020,y\n1,2,u\n3,4,v\n").featureNames()).containsExactly("2019", "2020");
        assertThat(read("a,a,,y\n1,2,3,0\n").featureNames()).containsExactly("a", "a.1", "column3");
    }

    @Test
    void aFirstRowOfDataIsKept() {
        assertThat(rows("5.1,setosa\n4.9,virginica\n")).containsExactly("setosa: 5.1", "virginica: 4.9");
        assertThat(rows("NA,2,0\n3,4,1\n")).containsExactly("0: 3 2", "1: 3 4");
        assertThat(rows("p,x\ne,y\np,y\n")).containsExactly("x: 0 1", "y: 1 0", "y: 0 1");
    }

    @Test
    void cellsThatStartWithAHashAreData() {
        assertThat(rows("colour,y\n#ff0000,0\n#00ff00,1\n")).containsExactly("0: 0 1", "1: 1 0");
    }
}
