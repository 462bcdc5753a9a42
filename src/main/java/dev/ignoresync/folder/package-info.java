/** The object store on a folder. Uses {@code store}, {@code disk} and {@code model}. */
@NullMarked
package dev.ignoresync.folder;

import org.jspecify.annotations.NullMarked;
