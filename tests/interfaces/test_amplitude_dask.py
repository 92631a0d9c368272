"""An amplitude on Dask arrays."""

import dask.array as da
import numpy as np
import pytest

from amplitudes import LEGS, LOOPS, MOMENTA, assert_same_bits, build, random_numerators

AMPLITUDE = build(LEGS, LOOPS)
POINTS, MU2, NUMERATORS = np.tile(MOMENTA, (5, 1, 1)), np.arange(1.0, 11), random_numerators(AMPLITUDE, 10, 3)


def test_stays_lazy_and_computes_each_block_once():
    def counted(block):
        computed.append(len(block))
        return block

    computed = []
    momenta = da.from_array(POINTS, chunks=(4, -1, -1)).map_blocks(counted, meta=np.empty((0, 0, 0)))
    tensors, total = AMPLITUDE.tensors(momenta), AMPLITUDE.total(momenta, NUMERATORS)
    assert isinstance(tensors[3]["012"], da.Array)
    assert isinstance(total.absolute_error, da.Array)
    assert (tensors[3].values.shape, total.values.shape) == ((10, 35, 3), (10, 3, 3))
    assert "not computed" in repr(tensors)
    assert "not computed" in repr(total)
    assert not computed
    tensors.compute()
    assert sorted(computed) == [2, 4, 4]
    with pytest.raises(ValueError, match="out cannot be used with Dask"):
        AMPLITUDE.tensors(momenta, out=AMPLITUDE.tensors(POINTS))


@pytest.mark.parametrize("lazy", ["momenta", "mu2", "numerators", "momenta mu2 numerators"])
def test_same_bits_as_numpy(lazy):
    momenta = da.from_array(POINTS, chunks=3) if "momenta" in lazy else POINTS
    mu2 = da.from_array(MU2, chunks=4) if "mu2" in lazy else MU2
    plain = [NUMERATORS[0][0], NUMERATORS[1][:, :1], *NUMERATORS[2:]]
    numerators = [da.from_array(each, chunks=5) if "numerators" in lazy else each for each in plain]
    assert_same_bits(AMPLITUDE.tensors(momenta, mu2).compute(), AMPLITUDE.tensors(POINTS, MU2))
    assert_same_bits([AMPLITUDE.total(momenta, numerators, mu2).compute()], [AMPLITUDE.total(POINTS, plain, MU2)])


@pytest.mark.slow
def test_other_processes():
    tensor = AMPLITUDE.tensors(da.from_array(POINTS, chunks=5), 2.0)[2]
    assert_same_bits([tensor.compute(scheduler="processes", num_workers=1)], [AMPLITUDE.tensors(POINTS, 2.0)[2]])
