// SPDX-License-Identifier: GPL-2.0-or-later
// The SIMD types that the kernels are written in, and the operations that the compiler's vector
// extension lacks. Each works on every lane by itself unless it says otherwise. This is the only
// file that uses an instruction set's intrinsics. The vector types are aligned to their size.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#if defined(KERNEL_avx512) || defined(KERNEL_avx2)
#include <immintrin.h>
#elif defined(KERNEL_neon)
#include <arm_neon.h>
#endif

#if defined(KERNEL_avx512)
#define LANES 16
#define LANE_INDEX ((Ints){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15})
#define ZIP_LOW 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23
#define ZIP_HIGH 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31
#elif defined(KERNEL_avx2)
#define LANES 8
#define LANE_INDEX ((Ints){0, 1, 2, 3, 4, 5, 6, 7})
#define ZIP_LOW 0, 8, 1, 9, 2, 10, 3, 11
#define ZIP_HIGH 4, 12, 5, 13, 6, 14, 7, 15
#else
#define LANES 4
#define LANE_INDEX ((Ints){0, 1, 2, 3})
#define ZIP_LOW 0, 4, 1, 5
#define ZIP_HIGH 2, 6, 3, 7
#endif

// Each file here is compiled once for each instruction set, so what it exports takes a suffix.
#define PASTE(name, suffix) name##_##suffix
#define WITH_SUFFIX(name, suffix) PASTE(name, suffix)
#define EXPORTED(name) WITH_SUFFIX(name, KERNEL)

#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 16")

typedef float Floats __attribute__((vector_size(4 * LANES), may_alias));
typedef int32_t Ints __attribute__((vector_size(4 * LANES), may_alias));
typedef uint32_t Bits __attribute__((vector_size(4 * LANES), may_alias));
typedef Ints Mask; // what a comparison gives: all ones in the lanes where it holds
typedef uint32_t Quad __attribute__((vector_size(16), may_alias)); // one cell's four channels

#define SIGN_BIT 0x80000000U

INLINE Floats v_splat(float value)
{
    return value - (Floats){0};
}

INLINE Floats v_load(const float *unaligned)
{
    Floats value;
    memcpy(&value, unaligned, sizeof value);
    return value;
}

INLINE Floats v_to_float(Ints value)
{
    return __builtin_convertvector(value, Floats);
}

// Rounds toward zero.
INLINE Ints v_to_int(Floats value)
{
    return __builtin_convertvector(value, Ints);
}

// mask ? yes : no. Each lane of the mask must be all ones or all zeros.
INLINE Floats v_select(Mask mask, Floats yes, Floats no)
{
    return (Floats)((mask & (Ints)yes) | (~mask & (Ints)no));
}

INLINE Floats v_abs(Floats value)
{
    return (Floats)((Bits)value & ~SIGN_BIT);
}

// Negated in the lanes where `signs` has its top bit set.
INLINE Floats v_xorsign(Floats value, Bits signs)
{
    return (Floats)((Bits)value ^ (signs & SIGN_BIT));
}

INLINE Floats v_negate_if(Mask mask, Floats value)
{
    return v_xorsign(value, (Bits)mask);
}

// Each instruction set defines these:
//     v_sqrt(a), v_floor(a)
//     v_round(a)                  to the nearest whole number, ties to even, as rintf()
//     v_min(a, b), v_max(a, b)    `b` where `a` is not a number
//     v_fma(a, b, c)              a * b + c, which the portable kernel may not fuse
//     v_movemask(mask)            a bit for each lane, lane 0 lowest
//     v_compress(value, lanes)    moves the lanes whose bits are set to the front
//     v_splat_per_pixel(values)   the first LANES / 4 values, each four times
#if defined(KERNEL_avx512)

#define v_sqrt _mm512_sqrt_ps
#define v_min _mm512_min_ps
#define v_max _mm512_max_ps
#define v_fma _mm512_fmadd_ps
#define v_round(value) _mm512_roundscale_ps(value, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC)
#define v_floor(value) _mm512_roundscale_ps(value, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC)

INLINE unsigned v_movemask(Mask mask)
{
    return _mm512_movepi32_mask((__m512i)mask);
}

INLINE Bits v_compress(Bits value, unsigned lanes)
{
    return (Bits)_mm512_mask_compress_epi32((__m512i)value, lanes, (__m512i)value);
}

INLINE Floats v_splat_per_pixel(const float *values)
{
    const Ints source = {0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};
    return _mm512_permutevar_ps(_mm512_broadcast_f32x4(_mm_loadu_ps(values)), (__m512i)source);
}

#elif defined(KERNEL_avx2)

#define v_sqrt _mm256_sqrt_ps
#define v_min _mm256_min_ps
#define v_max _mm256_max_ps
#define v_fma _mm256_fmadd_ps
#define v_round(value) _mm256_round_ps(value, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC)
#define v_floor _mm256_floor_ps

INLINE unsigned v_movemask(Mask mask)
{
    return _mm256_movemask_ps((__m256)mask);
}

// For each set of lanes, the numbers of its members, a hexadecimal digit each.
#define MEMBER(set, lane) \
    (((set) >> (lane)&1U) * (lane) << 4 * __builtin_popcount((set) % (1 << (lane))))
#define MEMBERS(s)                                                                             \
    (MEMBER(s, 1) | MEMBER(s, 2) | MEMBER(s, 3) | MEMBER(s, 4) | MEMBER(s, 5) | MEMBER(s, 6) | \
     MEMBER(s, 7))
#define MEMBERS_4(s) MEMBERS(s), MEMBERS((s) + 1), MEMBERS((s) + 2), MEMBERS((s) + 3)
#define MEMBERS_16(s) MEMBERS_4(s), MEMBERS_4((s) + 4), MEMBERS_4((s) + 8), MEMBERS_4((s) + 12)
#define MEMBERS_64(s) \
    MEMBERS_16(s), MEMBERS_16((s) + 16), MEMBERS_16((s) + 32), MEMBERS_16((s) + 48)

INLINE Bits v_compress(Bits value, unsigned lanes)
{
    static const uint32_t members[] = {MEMBERS_64(0), MEMBERS_64(64), MEMBERS_64(128),
                                       MEMBERS_64(192)};
    Bits source = (members[lanes] + (Bits){0}) >> (Bits){0, 4, 8, 12, 16, 20, 24, 28};
    return (Bits)_mm256_permutevar8x32_epi32((__m256i)value, (__m256i)source);
}

INLINE Floats v_splat_per_pixel(const float *values)
{
    return _mm256_blend_ps(v_splat(values[0]), v_splat(values[1]), 0xf0);
}

#else

#if defined(KERNEL_neon)

#define v_sqrt(a) ((Floats)vsqrtq_f32(a))
#define v_min(a, b) ((Floats)vminnmq_f32(a, b))
#define v_max(a, b) ((Floats)vmaxnmq_f32(a, b))
#define v_fma(a, b, c) ((Floats)vfmaq_f32(c, a, b))
#define v_round(a) ((Floats)vrndnq_f32(a))
#define v_floor(a) ((Floats)vrndmq_f32(a))

#else

INLINE Floats v_sqrt(Floats value)
{
    for (int lane = 0; lane < LANES; lane++)
        value[lane] = __builtin_sqrtf(value[lane]);
    return value;
}

INLINE Floats v_min(Floats a, Floats b)
{
    return v_select(a < b, a, b);
}

INLINE Floats v_max(Floats a, Floats b)
{
    return v_select(a > b, a, b);
}

INLINE Floats v_fma(Floats a, Floats b, Floats c)
{
    return a * b + c;
}

INLINE Floats v_round(Floats value)
{
    // From 2^23 up, floats have no fraction.
    Floats whole = v_xorsign(v_abs(value) + 0x1p23F - 0x1p23F, (Bits)value);
    return v_select(v_abs(value) < 0x1p23F, whole, value);
}

INLINE Floats v_floor(Floats value)
{
    Floats whole = v_round(value);
    return whole + v_to_float(whole > value);
}

#endif

INLINE unsigned v_movemask(Mask mask)
{
    mask &= (Ints){1, 2, 4, 8};
    return mask[0] | mask[1] | mask[2] | mask[3];
}

INLINE Bits v_compress(Bits value, unsigned lanes)
{
    static const Bits members[] = {{0},    {0},       {1},       {0, 1},      {2},    {0, 2},
                                   {1, 2}, {0, 1, 2}, {3},       {0, 3},      {1, 3}, {0, 1, 3},
                                   {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}};
    Bits source = members[lanes];
    return (Bits){value[source[0]], value[source[1]], value[source[2]], value[source[3]]};
}

INLINE Floats v_splat_per_pixel(const float *values)
{
    return v_splat(values[0]);
}

#endif

// Moves the lanes round by some number of places.
INLINE Floats v_rotate_lanes(Floats value, int places)
{
    Ints source = LANE_INDEX + places;
#if defined(KERNEL_avx512)
    return _mm512_permutexvar_ps((__m512i)source, value);
#elif defined(KERNEL_avx2)
    return _mm256_permutevar8x32_ps(value, (__m256i)source);
#else
    source &= 3;
    return (Floats){value[source[0]], value[source[1]], value[source[2]], value[source[3]]};
#endif
}

// table[places], with no check of bounds.
INLINE Floats v_gather(const float *table, Ints places)
{
#if defined(KERNEL_avx512)
    return _mm512_i32gather_ps((__m512i)places, table, sizeof *table);
#elif defined(KERNEL_avx2)
    return _mm256_i32gather_ps(table, (__m256i)places, sizeof *table);
#else
    return (Floats){table[places[0]], table[places[1]], table[places[2]], table[places[3]]};
#endif
}

INLINE Quad v_load_u16x4(const uint16_t four[4])
{
#if defined(KERNEL_avx512) || defined(KERNEL_avx2)
    return (Quad)_mm_cvtepu16_epi32(_mm_loadu_si64(four));
#else
    uint16_t narrow __attribute__((vector_size(8)));
    memcpy(&narrow, four, sizeof narrow);
    return __builtin_convertvector(narrow, Quad);
#endif
}

// Shifts all four to the left.
INLINE Quad v_shift_quad(Quad value, uint32_t places)
{
#if defined(KERNEL_avx512) || defined(KERNEL_avx2)
    return (Quad)_mm_sllv_epi32((__m128i)value, _mm_set1_epi32((int)places));
#else
    return value << places;
#endif
}

// Four values, repeated for each pixel of a vector.
INLINE Floats v_broadcast4(const float *values)
{
#if defined(KERNEL_avx512)
    return _mm512_broadcast_f32x4(_mm_loadu_ps(values));
#elif defined(KERNEL_avx2)
    return _mm256_broadcast_ps((const __m128 *)values);
#else
    return v_load(values);
#endif
}

// A value that is not a number gives `lowest`.
INLINE Floats v_clamp(Floats value, float lowest, float highest)
{
    return v_min(v_max(value, v_splat(lowest)), v_splat(highest));
}

INLINE Floats v_trunc(Floats value)
{
    return v_xorsign(v_floor(v_abs(value)), (Bits)value);
}

// Interleaves the first half of the rows with the second, which moves the top bit of each
// number's place in the whole to the bottom.
INLINE void v_zip(Floats *rows, int count)
{
    Floats zipped[LANES];
    UNROLLED
    for (int i = 0; i < count / 2; i++) {
        zipped[2 * i] = __builtin_shufflevector(rows[i], rows[i + count / 2], ZIP_LOW);
        zipped[2 * i + 1] = __builtin_shufflevector(rows[i], rows[i + count / 2], ZIP_HIGH);
    }
    UNROLLED
    for (int i = 0; i < count; i++)
        rows[i] = zipped[i];
}

// Reads the rows as LANES records of `count` numbers, and leaves each row with one number of
// every record. With `count` equal to LANES this is the transpose.
INLINE void v_deinterleave(Floats *rows, int count)
{
    UNROLLED
    for (int done = 1; done < LANES; done *= 2)
        v_zip(rows, count);
}

// Faster than v_deinterleave() on AVX2, which shuffles cheaply only within each half of a vector.
INLINE void v_transpose(Floats rows[LANES])
{
#if LANES == 8
    UNROLLED
    for (int apart = 2; apart > 0; apart--) {
        UNROLLED
        for (int i = 0; i < LANES; i++) {
            if (i & apart)
                continue;
            Floats a = rows[i], b = rows[i + apart];
            rows[i] = __builtin_shufflevector(a, b, 0, 8, 1, 9, 4, 12, 5, 13);
            rows[i + apart] = __builtin_shufflevector(a, b, 2, 10, 3, 11, 6, 14, 7, 15);
        }
    }
    UNROLLED
    for (int i = 0; i < 4; i++) {
        Floats a = rows[i], b = rows[i + 4];
        rows[i] = __builtin_shufflevector(a, b, 0, 1, 2, 3, 8, 9, 10, 11);
        rows[i + 4] = __builtin_shufflevector(a, b, 4, 5, 6, 7, 12, 13, 14, 15);
    }
#else
    v_deinterleave(rows, LANES);
#endif
}
