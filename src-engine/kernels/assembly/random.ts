import { all, log, lookUp, mulAdd, sinNearZero } from './math'
import { f32At, four, scratch, setF32, setFour } from './memory'

/** The most paths that one simulation task may hold: the length of a noise row. */
const NOISE_PATHS = 1024

/** One source's noise for one of four consecutive steps, in this thread's scratch. Index it by path − first. */
export function noiseRow(source: i32, stepInGroup: i32): usize {
  return scratch + <usize>((source * 4 + stepInGroup) * NOISE_PATHS * 4)
}

/** Two independent standard normals from two random words, by Box and Muller. The tail reaches 6.6σ. */
function storeNormalPair(radiusBits: v128, angleBits: v128, rowA: usize, rowB: usize, i: i32): void {
  const uniform = mulAdd(
    f32x4.convert_i32x4_s(i32x4.shr_u(radiusBits, 1)),
    all(1.0 / 2147483648),
    all(0.5 / 2147483648),
  )
  const radius = f32x4.sqrt(f32x4.mul(all(-2), log(uniform)))
  // The high bits give an angle within a quarter turn; the two lowest choose which quarter.
  const sine = sinNearZero(f32x4.mul(f32x4.convert_i32x4_s(angleBits), all(<f32>(Math.PI / 4 / 2147483648))))
  const cosine = f32x4.sqrt(f32x4.sub(all(1), f32x4.mul(sine, sine)))
  const signed = v128.xor(radius, i32x4.shl(angleBits, 31))
  const swap = i32x4.shr_s(i32x4.shl(angleBits, 30), 31)
  setFour(rowA, i, f32x4.mul(signed, v128.bitselect(sine, cosine, swap)))
  setFour(rowB, i, f32x4.mul(signed, v128.bitselect(cosine, sine, swap)))
}

/** The 64-bit products of lanes 0 and 1 of x, or of lanes 2 and 3, with a multiplier. */
function lowProducts(x: v128, multiplier: v128): v128 {
  return i64x2.extmul_low_i32x4_u(x, multiplier)
}
function highProducts(x: v128, multiplier: v128): v128 {
  return i64x2.extmul_high_i32x4_u(x, multiplier)
}

/**
 * Fills a source's four noise rows, for steps 4·group to 4·group + 3.
 * The generator is Philox4x32-10 (Salmon et al., 2011) with counter (path, group, source, 0) and key (seed, stream),
 * so a draw depends on nothing but its own coordinates.
 */
export function drawNormals(
  first: i32,
  end: i32,
  pathIds: usize,
  seed: u32,
  stream: u32,
  group: i32,
  source: i32,
): void {
  const multiplier0 = i32x4.splat(<i32>0xd2511f53),
    multiplier1 = i32x4.splat(<i32>0xcd9e8d57)
  const bump0 = i32x4.splat(<i32>0x9e3779b9),
    bump1 = i32x4.splat(<i32>0xbb67ae85)
  const row0 = noiseRow(source, 0),
    row1 = noiseRow(source, 1),
    row2 = noiseRow(source, 2),
    row3 = noiseRow(source, 3)
  const count = end - first
  for (let i = 0; i < count; i += 4) {
    setFour(row0, i, four(pathIds, first + i))
    setFour(row1, i, i32x4.splat(group))
    setFour(row2, i, i32x4.splat(source))
    setFour(row3, i, i32x4.splat(0))
  }
  // Rounds go outside and paths inside, so that the processor overlaps the multiplications of many paths.
  let key0 = i32x4.splat(seed),
    key1 = i32x4.splat(stream)
  for (let round = 0; round < 10; round++) {
    for (let i = 0; i < count; i += 4) {
      const word0 = four(row0, i),
        word2 = four(row2, i)
      const a = lowProducts(word0, multiplier0),
        b = highProducts(word0, multiplier0)
      const c = lowProducts(word2, multiplier1),
        d = highProducts(word2, multiplier1)
      setFour(row0, i, v128.xor(v128.xor(v128.shuffle<i32>(c, d, 1, 3, 5, 7), four(row1, i)), key0))
      setFour(row1, i, v128.shuffle<i32>(c, d, 0, 2, 4, 6))
      setFour(row2, i, v128.xor(v128.xor(v128.shuffle<i32>(a, b, 1, 3, 5, 7), four(row3, i)), key1))
      setFour(row3, i, v128.shuffle<i32>(a, b, 0, 2, 4, 6))
    }
    key0 = i32x4.add(key0, bump0)
    key1 = i32x4.add(key1, bump1)
  }
  for (let i = 0; i < count; i += 4) {
    storeNormalPair(four(row0, i), four(row1, i), row0, row1, i)
    storeNormalPair(four(row2, i), four(row3, i), row2, row3, i)
  }
}

/** noise ← L·noise over `sources` sources, starting at `bank`, with L lower triangular and stored by rows. */
export function correlate(first: i32, end: i32, lower: usize, bank: i32, sources: i32): void {
  for (let step = 0; step < 4; step++) {
    for (let m = sources - 1; m > 0; m--) {
      const mixed = noiseRow(bank + m, step)
      for (let n = 0; n < m; n++) {
        const other = noiseRow(bank + n, step),
          weight = all(f32At(lower, m * sources + n))
        const own = all(n == 0 ? f32At(lower, m * sources + m) : 1)
        for (let i = 0; i < end - first; i += 4) {
          setFour(mixed, i, mulAdd(weight, four(other, i), f32x4.mul(own, four(mixed, i))))
        }
      }
    }
  }
}

/** Source `to` becomes a tabulated function of source `from`, on all four steps. */
export function reshapeNoise(first: i32, end: i32, from: i32, to: i32, table: usize): void {
  for (let step = 0; step < 4; step++) {
    const input = noiseRow(from, step),
      output = noiseRow(to, step)
    for (let i = 0; i < end - first; i += 4) setFour(output, i, lookUp(table, four(input, i)))
  }
}

/** Source `to` becomes one of `count` values, chosen by the uniform draws in source `from`. */
export function pickNoise(first: i32, end: i32, from: i32, to: i32, values: usize, count: i32): void {
  for (let step = 0; step < 4; step++) {
    const uniform = noiseRow(from, step),
      output = noiseRow(to, step)
    for (let i = 0; i < ((end - first + 3) & ~3); i++) {
      setF32(output, i, f32At(values, min(<i32>(f32At(uniform, i) * <f32>count), count - 1)))
    }
  }
}
