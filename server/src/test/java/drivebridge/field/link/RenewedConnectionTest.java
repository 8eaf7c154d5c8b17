package drivebridge.field.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RenewedConnectionTest {
  /** Answers so many requests, and then is closed: at once, or when the next has come. */
  private static final class Connection implements Link {
    private final boolean closesLate;
    private int left;
    private int toAnswer;
    private boolean closed;

    Connection(int replies, boolean closesLate) {
      left = replies;
      this.closesLate = closesLate;
    }

    @Override
    public void write(Bytes bytes) {
      closed = left == 0;
      toAnswer = closed ? 0 : 1;
    }

    @Override
    public Chunk read(long deadline) throws IOException {
      if (toAnswer > 0) {
        toAnswer = 0;
        closed = --left == 0 && !closesLate;
        return new Chunk(Bytes.of(1), 0);
      } else if (closed) {
        throw new IOException("closed");
      }
      return null;
    }

    @Override
    public void close() {}
  }

  private int opened;

  private int answered(int replies, boolean closesLate) throws IOException {
    var link =
        new RenewedConnection(
            () -> {
              opened++;
              return new Connection(replies, closesLate);
            });
    int answered = 0;
    for (int i = 0; i < 100; i++) {
      assertThat(link.read(0)).isNull();
      link.write(Bytes.of(1));
      answered += link.read(0) == null ? 0 : 1;
    }
    return answered;
  }

  @ParameterizedTest
  @CsvSource({"1, false, 100", "1, true, 98", "10, false, 100"})
  void aCloseAfterAReplyIsNoLoss(int replies, boolean closesLate, int answered) throws IOException {
    assertThat(answered(replies, closesLate)).isEqualTo(answered);
    assertThat(opened).isLessThanOrEqualTo(100 / replies + 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5})
  void aCloseInPlaceOfAReplyIs(int replies) {
    assertThatThrownBy(() -> answered(replies, true)).isInstanceOf(IOException.class);
  }
}
