package drivebridge.front.opcua.pki;

import static java.util.Objects.requireNonNull;

import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.input.UserText;
import drivebridge.support.notice.Ending;
import drivebridge.support.notice.Expiry;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.util.DigestUtil;

/** The certificates of clients and CAs, as files that the server and the commands share. */
public final class TrustStore {
  /** When more clients than this have been refused, the oldest certificates make room. */
  static final int MOST_REJECTED = 100;

  private static final int MOST_WARNINGS = 20;

  /** The folders that make up a {@link TrustList}. */
  private static final Set<TrustFolder> LISTED =
      EnumSet.complementOf(EnumSet.of(TrustFolder.REJECTED, TrustFolder.BLOCKED));

  /** A certificate, and the file that it is in. */
  public record Entry(TrustFolder trustFolder, Path file, X509Certificate certificate) {}

  /** {@code damage} has a message for each file that could not be read. */
  public record Contents(List<Entry> entries, List<X509CRL> revocationLists, List<String> damage) {
    public List<X509Certificate> on(TrustFolder trustFolder) {
      return entries.stream()
          .filter(entry -> entry.trustFolder() == trustFolder)
          .map(Entry::certificate)
          .toList();
    }

    Stream<X509Certificate> inForce() {
      return Stream.concat(on(TrustFolder.TRUSTED).stream(), on(TrustFolder.ISSUER).stream());
    }

    /**
     * Warns of those that end soon, and have no successor here. {@code seen} are those that clients
     * have brought.
     */
    public List<String> expiries(
        Collection<X509Certificate> seen, Instant now, OpcUaSettings settings) {
      return Ending.warnings(endings(seen, now, settings), now);
    }

    /** The first few to end, of those that have no successor here. */
    List<Ending> endings(Collection<X509Certificate> seen, Instant now, OpcUaSettings settings) {
      List<X509Certificate> all = Stream.concat(inForce(), seen.stream()).distinct().toList();
      // A client goes on with its old one until it has brought the new.
      Predicate<X509Certificate> succeeded =
          old ->
              (seen.contains(old) && !Certificates.isAuthority(old) ? seen : all)
                  .stream().anyMatch(next -> Certificates.succeeds(next, old));
      return all.stream()
          .filter(each -> !Expiry.isOver(each, now))
          .sorted(Comparator.comparing(X509Certificate::getNotAfter))
          .filter(succeeded.negate())
          .limit(MOST_WARNINGS)
          .map(
              each ->
                  new Ending(
                      "The certificate of " + Certificates.subject(each),
                      each,
                      cure(each) + settings.command("cert trust FILE")))
          .toList();
    }

    private static String cure(X509Certificate ending) {
      return Certificates.isAuthority(ending)
          ? "Its clients are then refused. Have the CA renewed, and run: "
          : "Its sessions then end, which stops its motors. Give the client a new one. Unless a trusted CA signs that, run: ";
    }
  }

  private final Path certs;

  public TrustStore(Path certs) {
    this.certs = certs;
  }

  void makeFolders() throws IOException {
    try {
      for (TrustFolder trustFolder : TrustFolder.values()) {
        AtomicFile.makeFolder(trustFolder.in(certs));
      }
    } catch (IOException e) {
      throw new IOException(
          "Cannot make the trust lists in %s. Let this user write there.".formatted(certs), e);
    }
  }

  /** A disk that has gone is no decision to trust nobody. */
  void requireFolders() throws IOException {
    if (!Files.isDirectory(TrustFolder.TRUSTED.in(certs))) {
      throw new IOException(TrustFolder.TRUSTED.in(certs) + " has gone. Restore it.");
    }
  }

  public Contents read(Set<TrustFolder> shelves) throws IOException {
    return read(shelves, Set.of());
  }

  private Contents read(Set<TrustFolder> shelves, Set<Path> except) throws IOException {
    Contents contents = new Contents(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (TrustFolder trustFolder : shelves) {
      for (Path file :
          files(trustFolder).stream().filter(each -> !except.contains(each)).toList()) {
        try {
          Certificates.Content content = Certificates.read(file);
          List<X509Certificate> subjects = Certificates.subjectsOf(content.certificates());
          for (X509Certificate certificate : content.certificates()) {
            // Copying in a client's chain must not trust every other client of its CA.
            boolean issuer = trustFolder == TrustFolder.TRUSTED && !subjects.contains(certificate);
            contents
                .entries()
                .add(new Entry(issuer ? TrustFolder.ISSUER : trustFolder, file, certificate));
          }
          contents.revocationLists().addAll(content.revocationLists());
        } catch (IOException e) {
          contents.damage().add(e.getMessage() + " Restore it or remove it.");
        }
      }
    }
    return contents;
  }

  /** Differs whenever a file on those shelves has come, gone or changed. */
  List<String> fingerprint(Set<TrustFolder> shelves) throws IOException {
    List<String> marks = new ArrayList<>();
    for (TrustFolder trustFolder : shelves) {
      for (Path file : files(trustFolder)) {
        marks.add(file + " " + file.toFile().length() + " " + file.toFile().lastModified());
      }
    }
    return marks;
  }

  /**
   * Puts a certificate in one folder and takes it out of the others.
   *
   * @param what a known certificate's thumbprint, or a file. The CAs beside a client are kept as
   *     its issuers, and revocation lists are put in force.
   * @return the certificates; none if the file held only revocation lists
   */
  public List<X509Certificate> move(String what, TrustFolder target) throws IOException {
    List<Entry> known = read(EnumSet.allOf(TrustFolder.class)).entries();
    Certificates.Content content = find(what, known);
    if (target != TrustFolder.TRUSTED && content.certificates().isEmpty()) {
      throw new IOException(what + " holds no certificate.");
    }
    try {
      for (X509CRL list : content.revocationLists()) {
        put(TrustFolder.TRUSTED_CRL, list);
      }
      List<X509Certificate> moved = Certificates.subjectsOf(content.certificates());
      for (X509Certificate certificate : content.certificates()) {
        if (moved.contains(certificate)) {
          put(target, certificate);
        } else if (target == TrustFolder.TRUSTED) {
          put(TrustFolder.ISSUER, certificate);
        }
      }
      for (Entry entry : known) {
        if (entry.trustFolder() != target && moved.contains(entry.certificate())) {
          remove(
              entry, known.stream().filter(other -> !moved.contains(other.certificate())).toList());
        }
      }
      return moved;
    } catch (IOException e) {
      throw new IOException(
          "Cannot write to %s. Run this as a user who may write there.".formatted(certs), e);
    }
  }

  /** When a file on those shelves last came, went or changed. */
  Instant changedAt(Set<TrustFolder> shelves) throws IOException {
    long last = 0;
    for (TrustFolder trustFolder : shelves) {
      last = Math.max(last, trustFolder.in(certs).toFile().lastModified());
      for (Path file : files(trustFolder)) {
        last = Math.max(last, file.toFile().lastModified());
      }
    }
    return Instant.ofEpochMilli(last);
  }

  /**
   * Makes the files hold the changed list. What is new is written first, so a crash shuts out
   * nobody who is on both lists.
   */
  synchronized void change(TrustList.Change change) throws UaException, IOException {
    requireFolders();
    Contents contents = read(LISTED);
    if (!contents.damage().isEmpty()) {
      throw new IOException(contents.damage().get(0));
    }
    TrustList before = TrustList.of(contents);
    TrustList next = change.of(before);
    next.requireSoundAfter(before);

    Set<Path> outdated = filesWithMoreThan(next, contents);
    Contents kept = read(LISTED, outdated);
    try {
      outdated.removeAll(putMissing(next, kept));
      for (Path file : outdated) {
        discard(file);
      }
      for (X509Certificate each : next.trusted()) {
        endReview(each);
      }
    } catch (IOException e) {
      throw new IOException(
          "Cannot write to %s, so the trust list may hold a part of the change. Make room, or let this user write there."
              .formatted(certs),
          e);
    }
  }

  /** Those that hold something which is not on the list. */
  private Set<Path> filesWithMoreThan(TrustList list, Contents contents) throws IOException {
    Set<Path> found = new HashSet<>();
    for (Entry entry : contents.entries()) {
      if (!list.certificates(entry.trustFolder() == TrustFolder.TRUSTED)
          .contains(entry.certificate())) {
        found.add(entry.file());
      }
    }
    for (TrustFolder trustFolder : LISTED) {
      for (Path file : files(trustFolder)) {
        if (!list.revocationLists().containsAll(Certificates.read(file).revocationLists())) {
          found.add(file);
        }
      }
    }
    return found;
  }

  /**
   * Returns the files that it has written. Revocations go first, so that a crash lets no revoked
   * client in.
   */
  private Set<Path> putMissing(TrustList next, Contents kept) throws IOException {
    Set<Path> written = new HashSet<>();
    for (X509CRL list : next.revocationLists()) {
      if (!kept.revocationLists().contains(list)) {
        written.add(
            put(
                next.trustedCrls().contains(list)
                    ? TrustFolder.TRUSTED_CRL
                    : TrustFolder.ISSUER_CRL,
                list));
      }
    }
    for (TrustFolder trustFolder : List.of(TrustFolder.ISSUER, TrustFolder.TRUSTED)) {
      List<X509Certificate> there = kept.on(trustFolder);
      for (X509Certificate each : next.certificates(trustFolder == TrustFolder.TRUSTED)) {
        if (!there.contains(each)) {
          written.add(put(trustFolder, each));
        }
      }
    }
    return written;
  }

  /** Whether the certificate's chain can be completed from what is here. */
  public boolean knowsIssuerOf(X509Certificate certificate) throws IOException {
    return Certificates.selfSigned(certificate)
        || read(Set.of(TrustFolder.TRUSTED, TrustFolder.ISSUER)).entries().stream()
            .anyMatch(
                entry ->
                    Certificates.isAuthority(entry.certificate())
                        && Certificates.hasIssued(entry.certificate(), certificate));
  }

  synchronized void keepForReview(X509Certificate certificate) throws IOException {
    Path newest = put(TrustFolder.REJECTED, certificate);
    List<Path> older = new ArrayList<>(files(TrustFolder.REJECTED));
    older.remove(newest);
    older.sort(Comparator.comparingLong(file -> file.toFile().lastModified()));
    for (Path file : older.subList(0, Math.max(0, older.size() + 1 - MOST_REJECTED))) {
      Files.deleteIfExists(file);
    }
  }

  synchronized void endReview(X509Certificate certificate) throws IOException {
    Files.deleteIfExists(TrustFolder.REJECTED.in(certs).resolve(fileName(certificate)));
  }

  private static Certificates.Content find(String what, List<Entry> known) throws IOException {
    String thumbprint = Certificates.typedThumbprint(what);
    if (!thumbprint.matches("\\p{XDigit}{40}")) {
      if (!new File(what).isFile()) {
        throw new IOException(
            UserText.printable(what)
                + " is neither a file nor a thumbprint of 40 hexadecimal digits. 'cert list' shows the thumbprints.");
      }
      return Certificates.read(Path.of(what));
    }
    for (Entry entry : known) {
      if (Certificates.thumbprint(entry.certificate()).equalsIgnoreCase(thumbprint)) {
        return new Certificates.Content(List.of(entry.certificate()), List.of());
      }
    }
    throw new IOException(
        "No certificate here has the thumbprint %s. Let the client connect once, or name its file."
            .formatted(thumbprint));
  }

  private Path put(TrustFolder trustFolder, X509Certificate certificate) throws IOException {
    Path file = trustFolder.in(certs).resolve(fileName(certificate));
    AtomicFile.write(file, Certificates.der(certificate));
    return file;
  }

  private Path put(TrustFolder trustFolder, X509CRL list) throws IOException {
    byte[] der = Certificates.der(list);
    Path file =
        trustFolder.in(certs).resolve(HexFormat.of().formatHex(DigestUtil.sha1(der)) + ".crl");
    AtomicFile.write(file, der);
    return file;
  }

  /** Deletes a file that the bridge has named, and hides one of the user's. */
  private static void discard(Path file) throws IOException {
    if (file.getFileName().toString().matches("\\p{XDigit}{40}\\.(der|crl)")) {
      Files.deleteIfExists(file);
    } else {
      hide(file);
    }
  }

  private static void hide(Path file) throws IOException {
    Path aside =
        Files.createTempFile(
            requireNonNull(file.getParent()), "." + file.getFileName() + ".", ".old");
    AtomicFile.move(file, aside, StandardCopyOption.REPLACE_EXISTING);
  }

  // A file that someone put here may hold other certificates, which stay in force, or even a key.
  private void remove(Entry entry, List<Entry> staying) throws IOException {
    Path file = entry.file();
    if (file.endsWith(fileName(entry.certificate()))) {
      Files.deleteIfExists(file);
    } else if (Files.exists(file) && Certificates.read(file).revocationLists().isEmpty()) {
      for (Entry other : staying) {
        if (other.file().equals(file)) {
          put(other.trustFolder(), other.certificate());
        }
      }
      hide(file);
    }
  }

  private static String fileName(X509Certificate certificate) {
    return Certificates.thumbprint(certificate) + ".der";
  }

  private List<Path> files(TrustFolder trustFolder) throws IOException {
    try (Stream<Path> all = Files.list(trustFolder.in(certs))) {
      return all.filter(
              file -> Files.isRegularFile(file) && !file.getFileName().toString().startsWith("."))
          .sorted()
          .toList();
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (IOException e) {
      throw new IOException(
          "Cannot read %s. Let this user read it.".formatted(trustFolder.in(certs)), e);
    }
  }
}
