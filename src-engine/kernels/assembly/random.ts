import { all, log, lookUp, mulAdd, sinNearZero } from './math'
import { f32At, four, i32At, scratch, setF32, setFour } from './memory'

/** The maximum number of paths in one simulation task: the length of a noise row. */
const NOISE_PATHS = 2048

/** One source's noise for one of four consecutive steps, in this thread's scratch. Index it by path − first. */
export function noiseRow(source: i32, stepInGroup: i32): usize {
  return scratch + <usize>((source * 4 + stepInGroup) * NOISE_PATHS * 4)
}

/** −2·ln of a uniform draw: the squared radius of Box and Muller. The tail reaches 6.6σ. */
function squaredRadius(bits: v128): v128 {
  const uniform = mulAdd(f32x4.convert_i32x4_s(i32x4.shr_u(bits, 1)), all(1.0 / 2147483648), all(0.5 / 2147483648))
  return f32x4.mul(all(-2), log(uniform))
}

/** Two independent standard normals, in place of a squared radius in row A and a random word in row B. */
function storeNormalPair(rowA: usize, rowB: usize, i: i32): void {
  const radius = f32x4.sqrt(four(rowA, i)),
    angleBits = four(rowB, i)
  // The high bits give an angle within a quarter turn; the two lowest choose which quarter.
  const sine = sinNearZero(f32x4.mul(f32x4.convert_i32x4_s(angleBits), all(<f32>(Math.PI / 4 / 2147483648))))
  const cosine = f32x4.sqrt(f32x4.sub(all(1), f32x4.mul(sine, sine)))
  const signed = v128.xor(radius, i32x4.shl(angleBits, 31))
  const swap = i32x4.shr_s(i32x4.shl(angleBits, 30), 31)
  setFour(rowA, i, f32x4.mul(signed, v128.bitselect(sine, cosine, swap)))
  setFour(rowB, i, f32x4.mul(signed, v128.bitselect(cosine, sine, swap)))
}

/** The high words of four 64-bit products, which lie two in `early` and two in `late`; and their low words. */
function highWords(early: v128, late: v128): v128 {
  return v128.shuffle<i32>(early, late, 1, 3, 5, 7)
}
function lowWords(early: v128, late: v128): v128 {
  return v128.shuffle<i32>(early, late, 0, 2, 4, 6)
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
  // Rounds go outside, two at a time, and paths inside, so that the processor overlaps the multiplications of many paths.
  let key0 = i32x4.splat(seed),
    key1 = i32x4.splat(stream)
  for (let round = 0; round < 10; round += 2) {
    const nextKey0 = i32x4.add(key0, bump0),
      nextKey1 = i32x4.add(key1, bump1)
    for (let i = 0; i < count; i += 4) {
      let word0 = four(row0, i),
        word2 = four(row2, i)
      const a = i64x2.extmul_low_i32x4_u(word0, multiplier0),
        b = i64x2.extmul_high_i32x4_u(word0, multiplier0),
        c = i64x2.extmul_low_i32x4_u(word2, multiplier1),
        d = i64x2.extmul_high_i32x4_u(word2, multiplier1)
      word0 = v128.xor(highWords(c, d), v128.xor(four(row1, i), key0))
      word2 = v128.xor(highWords(a, b), v128.xor(four(row3, i), key1))
      const e = i64x2.extmul_low_i32x4_u(word0, multiplier0),
        f = i64x2.extmul_high_i32x4_u(word0, multiplier0),
        g = i64x2.extmul_low_i32x4_u(word2, multiplier1),
        h = i64x2.extmul_high_i32x4_u(word2, multiplier1)
      setFour(row0, i, v128.xor(highWords(g, h), v128.xor(lowWords(c, d), nextKey0)))
      setFour(row1, i, lowWords(g, h))
      setFour(row2, i, v128.xor(highWords(e, f), v128.xor(lowWords(a, b), nextKey1)))
      setFour(row3, i, lowWords(e, f))
    }
    key0 = i32x4.add(nextKey0, bump0)
    key1 = i32x4.add(nextKey1, bump1)
  }
  for (let i = 0; i < count; i += 4) {
    setFour(row0, i, squaredRadius(four(row0, i)))
    setFour(row2, i, squaredRadius(four(row2, i)))
  }
  for (let i = 0; i < count; i += 4) {
    storeNormalPair(row0, row1, i)
    storeNormalPair(row2, row3, i)
  }
}

/** Source bank + m becomes Σ weights[n]·(source bank + n), for n up to m. A source with no weight need not be drawn. */
export function correlate(first: i32, end: i32, weights: usize, bank: i32, m: i32): void {
  for (let step = 0; step < 4; step++) {
    const mixed = noiseRow(bank + m, step)
    let own = all(f32At(weights, m))
    for (let n = 0; n < m; n++) {
      if (f32At(weights, n) == 0) continue
      const other = noiseRow(bank + n, step),
        weight = all(f32At(weights, n))
      for (let i = 0; i < end - first; i += 4)
        setFour(mixed, i, mulAdd(weight, four(other, i), f32x4.mul(own, four(mixed, i))))
      own = all(1)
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
    for (let i = 0; i < end - first; i += 4) {
      const place = f32x4.pmin(f32x4.mul(four(uniform, i), all(<f32>count)), all(<f32>(count - 1)))
      setFour(output, i, i32x4.trunc_sat_f32x4_s(place))
    }
    for (let i = 0; i < ((end - first + 3) & ~3); i++) setF32(output, i, f32At(values, i32At(output, i)))
  }
}
