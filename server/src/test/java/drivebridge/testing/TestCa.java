package drivebridge.testing;

import java.io.IOException;
import java.math.BigInteger;
import java.security.KeyPair;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v2CRLBuilder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;

/** A certificate authority, which also makes self-signed certificates. */
public final class TestCa {
  private static final X500Name NAME = new X500Name("CN=test CA");
  private static final AtomicLong SERIAL = new AtomicLong();

  public final X509Certificate certificate;
  private final KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);

  public TestCa() throws Exception {
    certificate = certifiedFor(365);
  }

  /** With the same name and key. */
  public X509Certificate certifiedFor(int days) throws Exception {
    return sign(
        builder(NAME, NAME, keys.getPublic(), days)
            .addExtension(Extension.basicConstraints, true, new BasicConstraints(true))
            .addExtension(
                Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign | KeyUsage.cRLSign)),
        keys);
  }

  /** A client's certificate, and one that its key has signed. Some stacks call each client a CA. */
  public static List<X509Certificate> clientAndForgery(
      KeyPair keys, String uri, boolean callsItselfCa) throws Exception {
    X500Name name = new X500Name("CN=client " + SERIAL.get());
    return List.of(
        sign(
            application(builder(name, name, keys.getPublic(), 100), uri)
                .addExtension(
                    Extension.basicConstraints, true, new BasicConstraints(callsItselfCa)),
            keys),
        sign(
            application(builder(name, new X500Name("CN=anyone"), keys.getPublic(), 100), uri),
            keys));
  }

  /** Valid for so many more days, which may be fewer than none. */
  public static X509Certificate selfSigned(KeyPair keys, String uri, int days) throws Exception {
    X500Name name = new X500Name("CN=client " + SERIAL.get());
    return sign(application(builder(name, name, keys.getPublic(), days), uri), keys);
  }

  /** One that a careless tool might make. {@code uri} may be null. */
  public static X509Certificate selfSigned(KeyPair keys, String uri, String algorithm)
      throws Exception {
    X500Name name = new X500Name("CN=client " + SERIAL.get());
    JcaX509v3CertificateBuilder builder = builder(name, name, keys.getPublic(), 100);
    return new JcaX509CertificateConverter()
        .getCertificate(
            (uri == null ? builder : application(builder, uri))
                .build(new JcaContentSignerBuilder(algorithm).build(keys.getPrivate())));
  }

  public static String pem(String type, byte[] der) {
    return "-----BEGIN %s-----\r\n%s\r\n-----END %s-----\r\n"
        .formatted(type, Base64.getMimeEncoder().encodeToString(der), type);
  }

  public X509Certificate issue(PublicKey key, String uri, int days) throws Exception {
    return sign(
        application(builder(NAME, new X500Name("CN=issued " + SERIAL.get()), key, days), uri),
        keys);
  }

  /** One that a server may not use. */
  public X509Certificate issueForClientsOnly(PublicKey key, String uri) throws Exception {
    return sign(
        application(builder(NAME, new X500Name("CN=issued " + SERIAL.get()), key, 100), uri)
            .addExtension(
                Extension.extendedKeyUsage,
                false,
                new ExtendedKeyUsage(KeyPurposeId.id_kp_clientAuth)),
        keys);
  }

  public byte[] revoke(X509Certificate revoked) throws Exception {
    return new X509v2CRLBuilder(NAME, day(-1))
        .setNextUpdate(day(30))
        .addCRLEntry(revoked.getSerialNumber(), day(-1), 1)
        .build(new JcaContentSignerBuilder("SHA256withRSA").build(keys.getPrivate()))
        .getEncoded();
  }

  private static JcaX509v3CertificateBuilder builder(
      X500Name issuer, X500Name subject, PublicKey key, int days) {
    return new JcaX509v3CertificateBuilder(
        issuer, BigInteger.valueOf(SERIAL.incrementAndGet()), day(-10), day(days), subject, key);
  }

  private static X509v3CertificateBuilder application(
      JcaX509v3CertificateBuilder builder, String uri) throws IOException {
    GeneralName[] names = {
      new GeneralName(GeneralName.uniformResourceIdentifier, uri),
      new GeneralName(GeneralName.iPAddress, "127.0.0.1")
    };
    return builder.addExtension(Extension.subjectAlternativeName, false, new GeneralNames(names));
  }

  private static X509Certificate sign(X509v3CertificateBuilder builder, KeyPair signer)
      throws Exception {
    return new JcaX509CertificateConverter()
        .getCertificate(
            builder.build(new JcaContentSignerBuilder("SHA256withRSA").build(signer.getPrivate())));
  }

  private static Date day(int fromNow) {
    return Date.from(Instant.now().plus(Duration.ofDays(fromNow)));
  }
}
