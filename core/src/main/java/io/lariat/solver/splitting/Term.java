package io.lariat.solver.splitting;

import io.lariat.matrix.LinearOperator;
import io.lariat.prox.ProximalOperator;
import org.jspecify.annotations.Nullable;

/**
 * h(Lx).
 *
 * @param map L, or null for the identity
 */
public record Term(ProximalOperator h, @Nullable LinearOperator map) {}
