/** What any part may need, and knows nothing of drives. */
@NullMarked
package drivebridge.support;

import org.jspecify.annotations.NullMarked;
