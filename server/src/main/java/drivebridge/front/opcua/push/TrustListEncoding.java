package drivebridge.front.opcua.push;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.front.opcua.pki.Certificates;
import drivebridge.front.opcua.pki.TrustList;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaSerializationException;
import org.eclipse.milo.opcua.stack.core.encoding.EncodingContext;
import org.eclipse.milo.opcua.stack.core.encoding.binary.OpcUaBinaryDecoder;
import org.eclipse.milo.opcua.stack.core.encoding.binary.OpcUaBinaryEncoder;
import org.eclipse.milo.opcua.stack.core.types.structured.TrustListDataType;

/**
 * The trust list's file: a TrustListDataType in UA Binary. A mask says which of its four lists are
 * meant.
 */
record TrustListEncoding(EncodingContext context) {
  static final int ALL = 15;

  private static final int TRUSTED = 1;
  private static final int TRUSTED_CRLS = 2;
  private static final int ISSUERS = 4;
  private static final int ISSUER_CRLS = 8;

  byte[] encode(TrustList list, long masks) {
    var data =
        new TrustListDataType(
            uint(masks),
            Der.of(has(masks, TRUSTED) ? list.trusted() : List.of(), Certificates::der),
            Der.of(has(masks, TRUSTED_CRLS) ? list.trustedCrls() : List.of(), Certificates::der),
            Der.of(has(masks, ISSUERS) ? list.issuers() : List.of(), Certificates::der),
            Der.of(has(masks, ISSUER_CRLS) ? list.issuerCrls() : List.of(), Certificates::der));
    ByteBuf buffer = Unpooled.buffer();
    new TrustListDataType.Codec()
        .encode(context, new OpcUaBinaryEncoder(context).setBuffer(buffer), data);
    return ByteBufUtil.getBytes(buffer);
  }

  /** The lists that the file does not specify stay as they are. */
  TrustList decode(byte[] file, TrustList present) throws UaException {
    TrustListDataType data = parse(file);
    long masks = data.getSpecifiedLists().longValue();
    requireKnown(masks);
    return new TrustList(
        has(masks, TRUSTED) ? Der.certificates(data.getTrustedCertificates()) : present.trusted(),
        has(masks, TRUSTED_CRLS)
            ? Der.revocationLists(data.getTrustedCrls())
            : present.trustedCrls(),
        has(masks, ISSUERS) ? Der.certificates(data.getIssuerCertificates()) : present.issuers(),
        has(masks, ISSUER_CRLS) ? Der.revocationLists(data.getIssuerCrls()) : present.issuerCrls());
  }

  private TrustListDataType parse(byte[] file) throws UaException {
    ByteBuf buffer = Unpooled.wrappedBuffer(file);
    try {
      TrustListDataType data =
          new TrustListDataType.Codec()
              .decodeType(context, new OpcUaBinaryDecoder(context).setBuffer(buffer));
      if (buffer.isReadable()) {
        throw new UaException(
            StatusCodes.Bad_DecodingError, "The file goes on after its TrustListDataType.");
      }
      return data;
    } catch (UaSerializationException | IndexOutOfBoundsException | NegativeArraySizeException e) {
      throw new UaException(
          StatusCodes.Bad_DecodingError, "The file is no whole TrustListDataType.");
    }
  }

  static void requireKnown(long masks) throws UaException {
    if (masks > ALL) {
      throw new UaException(
          StatusCodes.Bad_InvalidArgument, "The masks name a list that does not exist.");
    }
  }

  private static boolean has(long masks, int list) {
    return (masks & list) != 0;
  }
}
