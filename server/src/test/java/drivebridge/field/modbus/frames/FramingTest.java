package drivebridge.field.modbus.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.field.link.Bytes;
import drivebridge.field.modbus.replies.AdapterEcho;
import drivebridge.field.modbus.replies.ReplyLengthMatcher;
import drivebridge.field.modbus.replies.ReplyReader;
import drivebridge.field.modbus.replies.UnansweredRequests;
import drivebridge.testing.Hex;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class FramingTest {
  private static final Request.Read POLL = new Request.Read(1, 0x2102, 2);

  private static Bytes rtu(Request request) {
    return Framing.RTU.wrap(0, Messages.encode(request));
  }

  private static Bytes replyTo(Request.Read read, List<Integer> values) {
    return Crc.append(Bytes.of(read.unit(), 3, 2 * values.size()).plus(Bytes.ofWords(values)));
  }

  private static Result receive(Request request, Bytes stream, int chunk) {
    var order = new ReplyLengthMatcher(new UnansweredRequests());
    order.sent(request, false);
    var reader = new ReplyReader(request, rtu(request), Framing.RTU, new AdapterEcho(), order);
    for (int at = 0; at < stream.length(); at += chunk) {
      Result result = reader.accept(stream.slice(at, Math.min(stream.length(), at + chunk)));
      if (result != null) {
        return result;
      }
    }
    return reader.failure();
  }

  @Test
  void encodesTheManualsFrames() {
    assertThat(rtu(POLL)).isEqualTo(Hex.bytes("01 03 21 02 00 02 6F F7"));
    assertThat(rtu(new Request.Write(1, 0x2000, List.of(0x12))))
        .isEqualTo(Hex.bytes("01 06 20 00 00 12 02 07"));
    assertThat(rtu(new Request.Write(1, 0x2000, List.of(1))))
        .isEqualTo(Hex.bytes("01 06 20 00 00 01 43 CA"));
  }

  @Test
  void decodesTheManualsFrames() {
    assertThat(Messages.find(Framing.RTU, Hex.bytes("01 03 04 17 70 00 00 FE 5C")).reply())
        .isEqualTo(new Reply.Data(1, List.of(6000, 0)));
    assertThat(Messages.find(Framing.RTU, Hex.bytes("01 86 02 C3 A1")).reply())
        .isEqualTo(new Reply.Refusal(1, 6, 2));
  }

  @Test
  void anAcknowledgementOfSomethingElseIsNoAnswer() {
    var write = new Request.Write(1, 0x2000, List.of(0x12, 100));

    assertThat(receive(write, Crc.append(Hex.bytes("01 10 2000 0002")), 1))
        .isEqualTo(new Result.Written());
    for (String other :
        List.of(
            "02 10 2000 0002",
            "01 10 2001 0002",
            "01 10 2000 0001",
            "01 06 2000 0002",
            "02 90 02")) {
      assertThat(receive(write, Crc.append(Hex.bytes(other)), 1))
          .isInstanceOf(Result.Unanswered.class);
    }
  }

  @Test
  void noEchoIsAReplyEvenIfItsFirstBytesFormOne() {
    List<Request> awkward = new ArrayList<>();
    for (int unit = 1; unit <= 254; unit++) {
      for (int address = 0x0200; address <= 0x02FF; address++) {
        Request read = new Request.Read(unit, address, 1);
        if (Messages.find(Framing.RTU, rtu(read)) != null) {
          awkward.add(read);
        }
      }
    }

    assertThat(awkward)
        .isNotEmpty()
        .allMatch(read -> receive(read, rtu(read), 1) == Result.Unanswered.TIMEOUT);
  }

  @Test
  void refusesABroadcastAndValuesThatDoNotFit() {
    assertThatThrownBy(() -> new Request.Write(0, 0x2000, List.of(1)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> new Request.Write(1, 0x2000, List.of(0x10012)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Property(seed = "20260101")
  void aReplyIsReadInAnyChunksWithOrWithoutAnEcho(
      @ForAll @IntRange(min = 1, max = 254) int unit,
      @ForAll @Size(min = 1, max = 20) List<@IntRange(max = 0xFFFF) Integer> values,
      @ForAll @IntRange(min = 1, max = 60) int chunk,
      @ForAll boolean echo) {
    var read = new Request.Read(unit, 0x2100, values.size());
    Bytes stream = (echo ? rtu(read) : Bytes.EMPTY).plus(replyTo(read, values));

    assertThat(receive(read, stream, chunk)).isEqualTo(new Result.Values(values));
  }

  @Property(seed = "20260101")
  void aReplyWithAFlippedBitIsDamaged(
      @ForAll @Size(2) List<@IntRange(max = 0xFFFF) Integer> values,
      @ForAll @IntRange(max = 71) int bit) {
    byte[] frame = replyTo(POLL, values).toArray();
    frame[bit / 8] ^= (byte) (1 << bit % 8);

    assertThat(receive(POLL, Bytes.copyOf(frame), 3)).isEqualTo(Result.Unanswered.DAMAGED);
  }

  @Property(seed = "20260101")
  void noiseIsNoAnswerAndDoesNotHideOne(@ForAll @Size(max = 700) byte[] noise) {
    Bytes oversized = Bytes.of(1, 3, 255).plus(Bytes.copyOf(noise));

    assertThat(receive(POLL, oversized, 16)).isEqualTo(Result.Unanswered.DAMAGED);
    assertThat(receive(POLL, oversized.plus(replyTo(POLL, List.of(7, 8))), 16))
        .isEqualTo(new Result.Values(List.of(7, 8)));
  }

  @Test
  void theLengthOfAFrameIsKnownWithoutMakingIt() {
    for (Framing framing : Framing.values()) {
      for (int message = 2; message <= 254; message++) {
        assertThat(framing.length(message))
            .isEqualTo(framing.wrap(0, Bytes.copyOf(new byte[message])).length());
      }
    }
  }
}
