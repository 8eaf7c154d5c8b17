package drivebridge.front.users;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/** Argon2id hashes. Each carries its own costs, so that they can be raised later. */
public final class Passwords {
  /** In bytes of UTF-8. */
  public static final int LONGEST = 1024;

  /** In characters, for a new one. */
  public static final int SHORTEST = 8;

  // OWASP's minimum for Argon2id, which a small PC in a cabinet can afford beside its lines.
  private static final int MEMORY_KIB = 19 * 1024;
  private static final int ITERATIONS = 2;
  private static final int MOST_MEMORY_KIB = 128 * 1024;

  private static final Pattern PHC =
      Pattern.compile(
          "\\$argon2id\\$v=19\\$m=([1-9]\\d{1,5}),t=([1-9]\\d?),p=([1-9])\\$([A-Za-z0-9+/]{22})\\$([A-Za-z0-9+/]{43})");

  /** Costs as much to check as a real hash, and matches no password. */
  static final String NOBODYS = format(new byte[16], new byte[32]);

  private Passwords() {}

  public static String hash(String password) {
    byte[] salt = new byte[16];
    new SecureRandom().nextBytes(salt);
    return format(salt, derive(password, salt, MEMORY_KIB, ITERATIONS, 1));
  }

  static boolean isHash(String text) {
    Matcher hash = PHC.matcher(text);
    return hash.matches() && Integer.parseInt(hash.group(1)) <= MOST_MEMORY_KIB;
  }

  static boolean matches(String password, String stored) {
    Matcher hash = PHC.matcher(stored);
    if (!hash.matches()) {
      return false;
    }
    Base64.Decoder base64 = Base64.getDecoder();
    byte[] derived =
        derive(
            password,
            base64.decode(hash.group(4)),
            Integer.parseInt(hash.group(1)),
            Integer.parseInt(hash.group(2)),
            Integer.parseInt(hash.group(3)));
    return MessageDigest.isEqual(derived, base64.decode(hash.group(5)));
  }

  private static byte[] derive(
      String password, byte[] salt, int memory, int iterations, int lanes) {
    var generator = new Argon2BytesGenerator();
    generator.init(
        new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
            .withVersion(Argon2Parameters.ARGON2_VERSION_13)
            .withMemoryAsKB(memory)
            .withIterations(iterations)
            .withParallelism(lanes)
            .withSalt(salt)
            .build());
    byte[] derived = new byte[32];
    generator.generateBytes(
        Normalizer.normalize(password, Normalizer.Form.NFC).getBytes(UTF_8), derived);
    return derived;
  }

  private static String format(byte[] salt, byte[] derived) {
    Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
    return "$argon2id$v=19$m="
        + MEMORY_KIB
        + ",t="
        + ITERATIONS
        + ",p=1$"
        + base64.encodeToString(salt)
        + "$"
        + base64.encodeToString(derived);
  }
}
