package io.lariat.formats;

import static io.lariat.formats.Tables.READER;
import static io.lariat.formats.Tables.assertRefused;
import static io.lariat.formats.Tables.numbers;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lariat.model.SurvivalCurve;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which status is the event. */
class EventsTest {
  private static final DataReader COX = READER.target("t").event("s");

  /** The place of each row that has an event, which is also its time. */
  private static List<Double> events(DataReader reader, String... statuses) throws IOException {
    String text =
        IntStream.range(0, statuses.length)
            .mapToObj(i -> "1," + i + ",\"" + statuses[i] + "\"\n")
            .collect(Collectors.joining("", "x,t,s\n", ""));
    try (Dataset data = Tables.read(reader, text.getBytes(UTF_8))) {
      return Arrays.stream(SurvivalCurve.kaplanMeier(data.survival()).times()).boxed().toList();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DECEASED|LIVING",
        "died|survived",
        "Dead|Alive",
        "1:DECEASED|0:LIVING",
        "Progressed|Progression free",
        "Progressed|progression-free",
        "Recurred/Progressed|DiseaseFree",
        "Relapse|No relapse",
        "relapsed|not_relapsed",
        "Event|No event",
        "event|none",
        "death|no death",
        "Dead of disease|No evidence of disease",
        "Dead of disease|Alive with disease",
        "Dead, no disease|No relapse, alive",
        "Alive with relapse|Alive without relapse",
        "Non-survivor|Survivor",
        "nonsurvivor|survivor",
        "did not survive|survived",
        "event|event-free survival",
        "Relapse|Relapse-free survival",
        "uncensored|censored",
        "Not censored|Right censored",
        "failed|working",
        "churned|stayed",
        "WITH TUMOR|TUMOR FREE",
        "disease|free of disease",
        "Recurrence|Remission",
        "Expired|Lost to follow-up",
        "transplant|censored",
        "arrested|not arrested",
        "yes|no",
        "Y|N",
        "TRUE|FALSE",
        "T|F",
        "2|1",
        "10|9",
        "1|-1",
        "ja|nein",
        "b|a",
        "DOD|NED"
      })
  void theEventIsKnownByItsWords(String event, String censored) throws IOException {
    assertThat(events(COX, censored, event, censored)).containsExactly(1.0);
  }

  @Test
  void theNamedStatusesAreEventsAndAllOthersAreCensored() throws IOException {
    assertThat(events(COX.positive("2"), "0", "1", "2.0")).containsExactly(2.0);
    assertThat(events(COX.positive("0"), "0", "1")).containsExactly(0.0);
    assertThat(events(COX.positive("relapse,Dead"), "alive", "dead", "relapse", "lost"))
        .containsExactly(1.0, 2.0);
    assertThat(events(COX.positive("dead, cancer"), "dead, other", "dead, cancer"))
        .containsExactly(1.0);
    assertThat(events(COX.positive("x"), "x", "X")).containsExactly(0.0, 1.0);
    assertThat(events(COX, "dead", "Dead")).containsExactly(0.0, 1.0);
    assertThat(events(COX, "dead", "Alive", "DEAD")).containsExactly(0.0, 2.0);
    assertRefused(COX, "x,t,s\n1,1,0\n1,2,1\n1,3,2\n", "'0', '1', '2'", "--positive");
    assertRefused(COX, "x,t,s\n1,1,alive\n1,2,alive\n", "only 'alive'");
    assertRefused(COX.positive("1,3"), "x,t,s\n1,1,0\n1,2,1\n", "cannot be the event");
  }

  @Test
  void aNegativeTimeAndAColumnOfSurvivorsGetNotices() throws IOException {
    var notices = new ArrayList<String>();
    var _ =
        numbers(
            READER.target("t").event("censored").dropMissing(true).notices(notices::add),
            "x,t,censored\nNA,1,1\n1,2,0\n2,-999,1\n3,-1,1\n");
    assertThat(String.join("\n", notices))
        .contains(
            "line 4: column 't' holds the negative time -999, the first of 2",
            "suggests the opposite");
  }
}
