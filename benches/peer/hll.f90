! The HLL solver for the thin film system with alpha = beta = 1 and gq > 0, as Clawpack calls it.
subroutine rp1(maxmx, meqn, mwaves, maux, mbc, mx, ql, qr, auxl, auxr, wave, s, amdq, apdq)
    implicit none
    integer, intent(in) :: maxmx, meqn, mwaves, maux, mbc, mx
    real(8), intent(in), dimension(meqn, 1 - mbc:maxmx + mbc) :: ql, qr
    real(8), intent(in), dimension(maux, 1 - mbc:maxmx + mbc) :: auxl, auxr
    real(8), intent(out) :: wave(meqn, mwaves, 1 - mbc:maxmx + mbc), s(mwaves, 1 - mbc:maxmx + mbc)
    real(8), intent(out), dimension(meqn, 1 - mbc:maxmx + mbc) :: amdq, apdq
    real(8) :: u(2), v(2), velocity(2), slow, fast, per_spread, jump, flux_jump, first, second
    integer :: face, k

    do face = 2 - mbc, mx + mbc
        u = [qr(1, face - 1)*qr(2, face - 1), ql(1, face)*ql(2, face)]
        v = [qr(3, face - 1)*qr(4, face - 1), ql(3, face)*ql(4, face)]
        slow = 0.5d0*min(u(1), u(2), 3*u(1), 3*u(2))
        fast = max(u(1) + 1.5d0*v(1), u(2) + 1.5d0*v(2))
        per_spread = 1/(fast - slow)
        s(1, face) = slow
        s(2, face) = fast
        do k = 1, 4
            velocity = merge(0.5d0*u, u + 0.5d0*v, k <= 2)
            jump = ql(k, face) - qr(k, face - 1)
            flux_jump = velocity(2)*ql(k, face) - velocity(1)*qr(k, face - 1)
            first = (fast*jump - flux_jump)*per_spread
            second = jump - first
            wave(k, 1, face) = first
            wave(k, 2, face) = second
            amdq(k, face) = min(slow, 0d0)*first + min(fast, 0d0)*second
            apdq(k, face) = flux_jump - amdq(k, face)
        end do
    end do
end subroutine
