!> The refusals of the Fortran routines beside minorloop_coefficients that come of the shapes of their arrays.
program check_quantities
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use expectations, only: check, refused, status
   use minorloop, only: minorloop_bubble_derivative, minorloop_component_count, minorloop_component_index, &
                        minorloop_contract, minorloop_contract_batch, minorloop_contract_chords, &
                        minorloop_full_tensor, minorloop_gram_determinant, minorloop_kinematics, &
                        minorloop_kinematics_batch, minorloop_scalar, minorloop_sigma, minorloop_signed_minor, &
                        minorloop_signed_minor_batch, minorloop_tensor
   implicit none(type, external)

   real(dp) :: k(0:3, 1, 2), s(1, 2), momenta(0:3, 2, 2), error(3)
   complex(dp) :: vectors(0:3, 11, 3), components(0:2, 5), values(0:2, 3), minors(3), full(0:2, 0:3, 0:3)
   complex(dp), parameter :: m(2) = 1
   real(dp), parameter :: mu2 = 1
   integer :: point_status(3)

   k(:, 1, :) = spread([2, 0, 0, 1], 2, 2)
   s = 3
   momenta(:, 1, :) = k(:, 1, :)
   momenta(:, 2, :) = -k(:, 1, :)
   vectors = 1
   components = 0
   values = 0
   call check_integrals(k(:, :, 1), s(:, 1), values(:, 1))
   call check_the_rest()
   call check(all(values == 0) .and. all(components == 0) .and. all(s == 3), "a refused call writes nothing")
   call check(minorloop_component_count(6) == 210 .and. minorloop_component_index([3, 0, 1]) == 22, "components")

   vectors(:, :, 3) = 2
   call minorloop_contract_batch(k(:, :, :1), s(:, :1), m, [mu2], vectors(:, :1, :), values, status, point_status)
   call check(status == 0 .and. values(0, 1) /= 0 .and. all(values(:, 3) == 2*values(:, 1)), "one loop, many vectors")
   call minorloop_contract(k(:, :0, 1), s(:0, 1), m(:1), mu2, vectors(:, :0, 1), values(:, 1), status)
   call check(status == 0 .and. values(1, 1) == 1, "a tadpole without vectors")
   print "(a)", "all checks passed"

contains

   subroutine check_integrals(chords, invariants, integral)
      real(dp), intent(in) :: chords(:, :), invariants(:)
      complex(dp), intent(inout) :: integral(:)

      call minorloop_tensor(chords(:3, :), invariants, m, mu2, 1, components, status)
      call refused("chords")
      call minorloop_tensor(chords(:, :0), invariants, m, mu2, 1, components, status)
      call refused("chords")
      call minorloop_tensor(2*chords, invariants, m, mu2, 1, components, status)
      call refused("chords")
      call minorloop_tensor(chords, invariants, m, mu2, 2, components, status)
      call refused("values")
      call minorloop_tensor(chords, invariants, m, mu2, 1, components, status, error=error)
      call refused("error")
      call minorloop_tensor(chords, invariants, m, mu2, 1, components, status, extra_power=5)
      call refused("extra_power")
      call minorloop_contract(chords, invariants, m, mu2, vectors(:, :, 1), integral, status)
      call refused("vectors")
      call minorloop_contract(chords, invariants, m, mu2, vectors(1:, :1, 1), integral, status)
      call refused("vectors")
      call minorloop_contract_batch(k, s, m, [mu2], vectors(:, :1, :), values(:, :2), status, point_status(:2))
      call refused("vectors")
      call minorloop_contract_chords(invariants, m, mu2, [1], integral(:2), status)
      call refused("values")
      call minorloop_scalar(invariants, m, mu2, [1], 4, integral, status)
      call refused("powers")
      call minorloop_bubble_derivative(invariants, m(:1), mu2, "0", integral, status)
      call refused("masses")
   end subroutine check_integrals

   subroutine check_the_rest()
      call minorloop_signed_minor(s(:, 1), m, [0, 1], [0], minors(1), status)
      call refused("columns")
      call minorloop_signed_minor_batch(s, m, [0], [0], minors, status, point_status(:2))
      call refused("values")
      call minorloop_sigma(s(:, 1), m, [1, 2, 1], [1], minors(1), status)
      call refused("pinched")
      call minorloop_gram_determinant(s(1, :), minors(1), status)
      call refused("invariants")
      call minorloop_kinematics(momenta(1:, :, 1), k(:, :, 1), s(:, 1), status)
      call refused("momenta")
      call minorloop_kinematics(momenta(:, :, 1), k(:, :, 1), s(:, 1), status, legs=[3.0_dp])
      call refused("legs")
      call minorloop_kinematics_batch(momenta, k(:, :, :1), s, status, point_status(:2))
      call refused("chords")
      call minorloop_kinematics_batch(momenta, k, s(:, :1), status, point_status(:2))
      call refused("invariants")
      call minorloop_kinematics_batch(momenta, k, s, status, point_status)
      call refused("point_status")
      call minorloop_full_tensor(components, full, status)
      call refused("values")
      call minorloop_full_tensor(components, values, status)
      call refused("full")
   end subroutine check_the_rest
end program check_quantities
