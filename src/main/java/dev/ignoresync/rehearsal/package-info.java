/**
 * Runs real commands on throwaway data while the installer notes which classes they load. It may
 * use all other packages.
 */
@NullMarked
package dev.ignoresync.rehearsal;

import org.jspecify.annotations.NullMarked;
