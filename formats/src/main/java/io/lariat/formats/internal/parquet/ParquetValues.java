package io.lariat.formats.internal.parquet;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.Validity;
import dev.hardwood.schema.ColumnSchema;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.table.TypedColumn;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What Parquet's stored values stand for, by their logical types. Dates and times become text in
 * ISO form.
 */
final class ParquetValues {
  /** The Julian day of 1 January 1970. */
  private static final int EPOCH_DAY = 2_440_588;

  private ParquetValues() {}

  static boolean areNumbers(ColumnSchema column) {
    return switch (column.logicalType()) {
      case null ->
          Set.of(PhysicalType.INT32, PhysicalType.INT64, PhysicalType.FLOAT, PhysicalType.DOUBLE)
              .contains(column.type());
      case LogicalType.IntType _, LogicalType.DecimalType _, LogicalType.Float16Type _ -> true;
      default -> false;
    };
  }

  /** Stores the current batch, from some row on. */
  static void store(ColumnReader batch, TypedColumn into, int from, Input input) {
    IntConsumer one = storer(batch, into, from, input);
    Validity present = batch.getLeafValidity();
    for (int i = 0; i < batch.getRecordCount(); i++) {
      if (!present.isNull(i)) {
        one.accept(i);
      }
    }
  }

  private static IntConsumer storer(ColumnReader batch, TypedColumn into, int from, Input input) {
    LogicalType type = batch.getColumnSchema().logicalType();
    return switch (batch.getColumnSchema().type()) {
      case DOUBLE -> {
        double[] values = batch.getDoubles();
        yield i -> into.set(from + i, values[i]);
      }
      case FLOAT -> {
        float[] values = batch.getFloats();
        yield i -> into.set(from + i, values[i]);
      }
      case BOOLEAN -> {
        boolean[] values = batch.getBooleans();
        yield i -> into.set(from + i, values[i] ? "TRUE" : "FALSE");
      }
      case INT32 -> {
        int[] values = batch.getInts();
        yield i ->
            whole(
                isUnsigned(type) ? Integer.toUnsignedLong(values[i]) : values[i],
                type,
                into,
                from + i);
      }
      case INT64 -> {
        long[] values = batch.getLongs();
        yield i -> whole(values[i], type, into, from + i);
      }
      case INT96 -> {
        byte[][] values = batch.getBinaries();
        yield i -> into.set(from + i, oldTimestamp(values[i]));
      }
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> {
        byte[][] values = batch.getBinaries();
        yield i -> binary(values[i], type, into, from + i, input);
      }
    };
  }

  private static boolean isUnsigned(@Nullable LogicalType type) {
    return type instanceof LogicalType.IntType whole && !whole.isSigned();
  }

  private static void whole(long value, @Nullable LogicalType type, TypedColumn into, int row) {
    switch (type) {
      case LogicalType.DecimalType decimal ->
          decimal(BigDecimal.valueOf(value, decimal.scale()), into, row);
      case LogicalType.DateType _ -> into.set(row, LocalDate.ofEpochDay(value).toString());
      case LogicalType.TimeType time ->
          into.set(row, LocalTime.MIDNIGHT.plus(value, unit(time.unit())).toString());
      case LogicalType.TimestampType stamp -> {
        Instant instant = Instant.EPOCH.plus(value, unit(stamp.unit()));
        into.set(
            row,
            stamp.isAdjustedToUTC()
                ? instant.toString()
                : LocalDateTime.ofInstant(instant, ZoneOffset.UTC).toString());
      }
      case null, default -> {
        boolean wrapped = value < 0 && isUnsigned(type);
        into.set(
            row,
            wrapped ? Double.parseDouble(Long.toUnsignedString(value)) : (double) value,
            () -> wrapped ? Long.toUnsignedString(value) : Long.toString(value));
      }
    }
  }

  private static ChronoUnit unit(LogicalType.TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> ChronoUnit.MILLIS;
      case MICROS -> ChronoUnit.MICROS;
      case NANOS -> ChronoUnit.NANOS;
    };
  }

  private static void binary(
      byte[] bytes, @Nullable LogicalType type, TypedColumn into, int row, Input input) {
    switch (type) {
      case LogicalType.DecimalType decimal ->
          decimal(new BigDecimal(new BigInteger(bytes), decimal.scale()), into, row);
      case LogicalType.Float16Type _ ->
          into.set(
              row,
              Float.float16ToFloat(
                  ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getShort()));
      case LogicalType.UuidType _ -> {
        ByteBuffer halves = ByteBuffer.wrap(bytes);
        into.set(row, new UUID(halves.getLong(), halves.getLong()).toString());
      }
      case null, default -> into.set(row, input.text(bytes));
    }
  }

  private static void decimal(BigDecimal value, TypedColumn into, int row) {
    into.set(row, value.doubleValue(), value::toString);
  }

  /** Spark's and Impala's: the nanoseconds of the day, and then the Julian day. */
  private static String oldTimestamp(byte[] bytes) {
    ByteBuffer parts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    return Instant.EPOCH
        .plusNanos(parts.getLong())
        .plus((long) parts.getInt() - EPOCH_DAY, ChronoUnit.DAYS)
        .toString();
  }
}
