package org.hearken.core.internal.wavenumber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NearestTridiagonalTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 6})
    void agreesWithDykstrasAlternatingProjections(int size) {
        double[] vector = new Random(size).doubles(size, 0.2, 1).toArray();
        NearestTridiagonal nearest = new NearestTridiagonal(size);
        nearest.project(vector);

        DMatrixRMaj column = new DMatrixRMaj(vector);
        DMatrixRMaj matrix = CommonOps_DDRM.multTransB(column, column, null);
        DMatrixRMaj correction = matrix.createLike();
        for (int round = 0; round < 500; round++) {
            for (int entry = 0; entry < size * size; entry++) {
                matrix.data[entry] *= Math.abs(entry / size - entry % size) > 1 ? 0 : 1;
            }
            CommonOps_DDRM.addEquals(correction, matrix);
            matrix = semidefinitePart(correction);
            CommonOps_DDRM.subtractEquals(correction, matrix);
        }
        for (int m = 0; m < size; m++) {
            assertThat(nearest.diagonal(m)).isCloseTo(matrix.get(m, m), within(1e-3));
            assertThat(nearest.beside(m)).isCloseTo(m + 1 < size ? matrix.get(m + 1, m) : 0, within(1e-3));
        }
    }

    private static DMatrixRMaj semidefinitePart(DMatrixRMaj matrix) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.numRows, true, true);
        assertThat(eigen.decompose(matrix.copy())).isTrue();
        DMatrixRMaj part = matrix.createLike();
        for (int i = 0; i < matrix.numRows; i++) {
            double value = Math.max(0, eigen.getEigenvalue(i).real);
            CommonOps_DDRM.multAddTransB(value, eigen.getEigenVector(i), eigen.getEigenVector(i), part);
        }
        return part;
    }
}
